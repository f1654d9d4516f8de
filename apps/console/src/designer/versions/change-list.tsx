import type { ReactNode } from 'react';
import { admin, type ResultOf } from '../../graphql/index.js';
import { Badge, Empty, inWords, type Tone } from '../../kit/index.js';

export const CHANGE = admin(
  `fragment Change on PartChange { change kind name formerName settings { setting before after } }`,
);
export const COMPARE = admin(
  `query CompareVersions($type: String!, $from: Int!, $to: Int) { compareDefinitions(type: $type, from: $from, to: $to) { ...Change } }`,
  [CHANGE],
);

const TONES: Record<string, Tone> = { ADDED: 'good', REMOVED: 'danger', CHANGED: 'accent', RENAMED: 'warning' };
const LONGEST = 1500;

export function ChangeList({ changes }: { changes: ResultOf<typeof CHANGE>[] }): ReactNode {
  if (changes.length === 0) return <Empty title="No part differs" />;
  return (
    <ul className="changes" aria-label="Changes">
      {changes.map(({ change, kind, name, formerName, settings }, index) => (
        <li key={index}>
          <div className="row">
            <Badge tone={TONES[change]}>{inWords(change)}</Badge>
            <span className="muted">{inWords(kind)}</span>
            <strong>{formerName ? `${formerName} → ${name}` : name}</strong>
          </div>
          {settings.map(({ setting, before, after }) => (
            <div key={setting} className="changed-setting">
              <span className="muted">{inWords(setting)}</span>
              <del className="prose">{shorten(spell(before))}</del>
              <ins className="prose">{shorten(spell(after))}</ins>
            </div>
          ))}
        </li>
      ))}
    </ul>
  );
}

const shorten = (text: string): string =>
  text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text.trimEnd() || '(not set)';

function spell(value: unknown, isInner = false): string {
  if (value === null || value === undefined) return isInner ? 'none' : '';
  if (typeof value !== 'object') return String(value);
  const items = Array.isArray(value)
    ? value.map((item) => spell(item, true))
    : Object.entries(value).map(([key, item]) => `${key}: ${spell(item, true)}`);
  return isInner ? `(${items.join(', ')})` : items.join(', ');
}
