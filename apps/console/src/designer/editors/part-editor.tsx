import { useMemo, useState, type ReactNode } from 'react';
import { placeInText } from '#parser';
import type { ModelDefinition, ModelEdit, Part } from '#types';
import { messageOf } from '../../graphql/index.js';
import { Notice, TextArea, TextField } from '../../kit/index.js';
import type { CheckedModel } from '../../model/check-model.js';
import { lookUp, useModel, type AnyPart } from '../../model/parts.js';
import { PartHeading } from '../../model/workbench.js';
import { RuleEditor } from '../../rules/rule-editor.js';
import { useUnapplied } from '../unapplied.js';
import { CollectionEditor } from './collection-editor.js';
import { CubeEditor } from './cube-editor.js';
import { DimensionEditor } from './dimension-editor.js';
import { ExplicitSetEditor, OrganizerEditor } from './group-editors.js';
import { ModelEditor } from './model-editor.js';
import { RecordEditor } from './record-editor.js';
import { Section } from './section.js';
import { bindText, type EditorProps } from './settings.js';
import { TreeEditor } from './tree-editor.js';

const EDITORS = {
  collection: CollectionEditor,
  cube: CubeEditor,
  dimension: DimensionEditor,
  function: () => null,
  explicitSet: ExplicitSetEditor,
  organizer: OrganizerEditor,
  record: RecordEditor,
  tree: TreeEditor,
};
const RULE_HINTS: Partial<Record<string, string>> = {
  cube: 'Without a rule, it is an input cube. For example: UNITS * PRICE',
  function: 'For example: ARGUMENTS(@Part, @Whole); IF(@Whole = 0, 0, @Part / @Whole)',
};

interface PartEditorProps {
  /** Without one, the model's own settings. */
  found: AnyPart | undefined;
  checked: CheckedModel;
  actions: ReactNode;
  apply(edit: ModelEdit): void;
}

export function PartEditor({ found, checked, actions, apply }: PartEditorProps): ReactNode {
  const model = useModel();
  // A value may be refused while it is half typed. It stays in its field, and is tried again with the next change.
  const [refused, setRefused] = useState<{ settings: object; message: string }>();
  useUnapplied(refused !== undefined);
  const part: Part & { rule?: string } = { ...(found?.part ?? model), ...refused?.settings };
  const set = (changed: object): void => {
    const given = { ...refused?.settings, ...changed };
    const settings = Object.fromEntries(Object.entries(given).map(([key, value]) => [key, value ?? null]));
    try {
      apply(
        found
          ? { action: 'set', kind: found.kind, name: part.name, settings }
          : { action: 'set', kind: 'model', settings },
      );
      setRefused(undefined);
    } catch (error) {
      setRefused({ settings: given, message: messageOf(error) });
    }
  };

  const [kind, name] = [found?.kind, found?.part.name];
  const own = useMemo(() => {
    const { rule = '' } = (lookUp(checked.model, kind ?? '', name)?.part ?? {}) as { rule?: string };
    return {
      rule,
      problems: checked.problems.filter((problem) => problem.part?.kind === kind && problem.part?.name === name),
    };
  }, [checked, kind, name]);
  const ruleHint = RULE_HINTS[kind ?? ''];
  const Editor = kind && (EDITORS[kind] as (props: EditorProps<Part>) => ReactNode);

  return (
    <>
      <PartHeading found={found}>{actions}</PartHeading>
      {ruleHint && (
        <RuleEditor
          initial={part.rule ?? ''}
          hint={ruleHint}
          checked={own}
          onChange={(rule) => set({ rule: rule || undefined })}
        />
      )}
      {refused && (
        <div className="refused-setting">
          <Notice tone="danger">Not applied. {refused.message}</Notice>
        </div>
      )}
      {own.problems.map(({ severity, message, suggestion, offset }, index) => (
        <Notice key={index} tone={severity === 'error' ? 'danger' : 'warning'}>
          {offset !== undefined && <strong>Line {placeInText('', own.rule, offset).line}: </strong>}
          {message.replace(` (in the rule of ${name})`, '')}
          {suggestion && `: ${suggestion}`}
        </Notice>
      ))}
      {Editor ? (
        <Editor part={part} set={set} />
      ) : (
        <ModelEditor part={part as ModelDefinition} set={set} apply={apply} />
      )}
      <Section title="Documentation">
        <TextField label="Description" {...bindText({ part, set }, 'description')} />
        <TextArea label="Notes" {...bindText({ part, set }, 'note')} />
      </Section>
    </>
  );
}
