import { useState, type ReactNode } from 'react';
import type { TreeAttachment } from '#types';
import { admin, request, useAction, useGraphql, type ResultOf } from '../../graphql/index.js';
import { Button, Dialog, Empty, Loaded, Notice, SelectField } from '../../kit/index.js';
import { AttachmentFields } from '../../model/attachment-fields.js';
import { namesOf, useDefinition } from '../../model/definition.js';

const ATTACHED_TREE = admin(`query AttachedTree($instance: ID!, $dimension: String!) {
  tree(instance: $instance, dimension: $dimension) { name root setId effectiveDate detailsStartLevel discardLevel overrides }
}`);
const ATTACH = admin(`mutation AttachTree($instance: ID!, $dimension: String!, $tree: TreeAttachmentInput!) {
  change: attachTree(instance: $instance, dimension: $dimension, tree: $tree) { warning }
}`);
const DETACH = admin(`mutation DetachTree($instance: ID!, $dimension: String!) {
  change: detachTree(instance: $instance, dimension: $dimension) { warning }
}`);

export function TreesDialog({
  instance,
  type,
  onClose,
}: {
  instance: string;
  type: string;
  onClose(): void;
}): ReactNode {
  const definition = useDefinition(type);
  const [chosen, setChosen] = useState<string>();
  const [edited, setEdited] = useState<{ tree: TreeAttachment | undefined }>();
  const dimension = chosen ?? definition.data?.model.dimensions[0]?.name ?? '';
  const attached = useGraphql(ATTACHED_TREE, { instance, dimension }, { enabled: dimension !== '' });
  const save = useAction(
    (tree: TreeAttachment | undefined) =>
      tree ? request(ATTACH, { instance, dimension, tree }) : request(DETACH, { instance, dimension }),
    { quiet: true },
  );
  return (
    <Dialog
      wide
      title={`Trees of ${instance}`}
      description="The hierarchy that each dimension of this instance gets at its next load."
      error={save.error}
      onClose={onClose}
      onSubmit={() => edited && save.mutate(edited.tree)}
      footer={
        <>
          <Button onClick={onClose}>{edited && !save.isSuccess ? 'Cancel' : 'Done'}</Button>
          <Button type="submit" variant="primary" disabled={!edited} busy={save.isPending}>
            {edited && !edited.tree ? 'Detach' : 'Attach'}
          </Button>
        </>
      }
    >
      <Loaded query={definition}>
        {({ model }) =>
          dimension === '' ? (
            <Empty title="The model has no dimensions" />
          ) : (
            <>
              <div className="field-grid">
                <SelectField
                  label="Dimension"
                  value={dimension}
                  options={namesOf(model.dimensions)}
                  onChange={(name) => (setChosen(name), setEdited(undefined), save.reset())}
                />
              </div>
              <Loaded query={attached}>
                {(answer) => (
                  <AttachmentFields
                    model={model}
                    value={edited ? edited.tree : attachmentOf(answer)}
                    onChange={(tree) => (setEdited({ tree }), save.reset())}
                  />
                )}
              </Loaded>
            </>
          )
        }
      </Loaded>
      {save.data && (
        <Notice tone={save.data.change.warning ? 'warning' : 'good'}>Saved. {save.data.change.warning}</Notice>
      )}
    </Dialog>
  );
}

function attachmentOf({ tree }: ResultOf<typeof ATTACHED_TREE>): TreeAttachment | undefined {
  if (!tree) return undefined;
  const given = Object.entries(tree).filter(([, value]) => value !== null);
  return { name: tree.name, detailsStartLevel: 0, discardLevel: 0, ...Object.fromEntries(given) };
}
