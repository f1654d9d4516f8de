import type { ReactNode } from 'react';
import type { TreeDefinition, TreeShape, TreeVersion } from '#types';
import { ListEditor, optional, optionsOf, SelectField, TextField } from '../../kit/index.js';
import { namesOf } from '../../model/definition.js';
import { readNames, writeNames } from '../../model/name-lines.js';
import { useModel } from '../../model/parts.js';
import { readOutline, writeOutline } from '../../model/tree-outline.js';
import { ParsedText } from './parsed-text.js';
import { bindText, type EditorProps } from './settings.js';

const FORMS = optionsOf({
  nodes: 'An outline, typed here',
  levels: 'A record with a field per level',
  links: 'A record of parents and children',
});

export const NEW_TREE_VERSION: TreeVersion = {
  shape: { form: 'nodes', root: { kind: 'node', name: 'All', children: [] } },
};

export function TreeEditor({ part: { versions }, set }: EditorProps<TreeDefinition>): ReactNode {
  const blank = { shape: versions.at(-1)!.shape };
  return (
    <ListEditor
      label="Versions of the tree"
      noun="version"
      boxed
      least={1}
      items={versions}
      blank={blank}
      onChange={(changed) => set({ versions: changed })}
    >
      {(version, change) => <VersionEditor part={version} set={(settings) => change({ ...version, ...settings })} />}
    </ListEditor>
  );
}

function VersionEditor(editor: EditorProps<TreeVersion>): ReactNode {
  const records = namesOf(useModel().records);
  const { shape } = editor.part;
  const change = (next: TreeShape): void => editor.set({ shape: next });
  const record = shape.form === 'nodes' ? (records[0] ?? '') : shape.record;
  const starts: Record<TreeShape['form'], TreeShape> = {
    nodes: NEW_TREE_VERSION.shape,
    levels: { form: 'levels', record, root: 'All', levels: [] },
    links: { form: 'links', record, parent: 'parent', child: 'child' },
  };
  return (
    <div className="stack">
      <div className="field-grid">
        <SelectField label="Built from" value={shape.form} options={FORMS} onChange={(form) => change(starts[form])} />
        <TextField label="Set ID" {...bindText(editor, 'setId')} />
        <TextField label="Effective date" type="date" {...bindText(editor, 'effectiveDate')} />
      </div>
      {shape.form === 'nodes' ? (
        <ParsedText
          label="Outline"
          hint="The root first, and children indented with spaces under their parent. 100 .. 199 is a range of details, and Other/ a node with no children."
          rows={14}
          initial={writeOutline(shape.root)}
          onChange={(text) => change({ ...shape, root: readOutline(text) })}
        />
      ) : (
        <div className="field-grid">
          <SelectField
            label="Record"
            value={record}
            options={optional(records, record)}
            onChange={(name) => change({ ...shape, record: name })}
          />
          {shape.form === 'levels' ? (
            <TextField label="Name of the root" value={shape.root} onChange={(root) => change({ ...shape, root })} />
          ) : (
            <>
              <TextField
                label="Parent field"
                value={shape.parent}
                onChange={(parent) => change({ ...shape, parent })}
              />
              <TextField label="Child field" value={shape.child} onChange={(child) => change({ ...shape, child })} />
            </>
          )}
        </div>
      )}
      {shape.form === 'levels' && (
        <ParsedText
          label="Level fields"
          hint="One on each line, from the top down. The last holds the detail."
          rows={4}
          initial={writeNames(shape.levels)}
          onChange={(text) => change({ ...shape, levels: readNames(text) })}
        />
      )}
    </div>
  );
}
