import type { ReactNode } from 'react';
import { admin, type ResultOf } from '../../graphql/index.js';
import { Badge, Empty, inWords, type Tone } from '../../kit/index.js';
import { settingTexts } from './setting-texts.js';

export const CHANGE = admin(
  `fragment Change on PartChange { change kind name formerName settings { setting before after } }`,
);
export const COMPARE = admin(
  `query CompareVersions($type: String!, $from: Int!, $to: Int) { compareDefinitions(type: $type, from: $from, to: $to) { ...Change } }`,
  [CHANGE],
);

const TONES: Record<string, Tone> = { ADDED: 'good', REMOVED: 'danger', CHANGED: 'accent', RENAMED: 'warning' };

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
          {settings.map(({ setting, before, after }) => {
            const [old, now] = settingTexts(setting, before, after);
            return (
              <div key={setting} className="changed-setting">
                <span className="muted">{inWords(setting)}</span>
                <del className="prose">{old}</del>
                <ins className="prose">{now}</ins>
              </div>
            );
          })}
        </li>
      ))}
    </ul>
  );
}
