import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { admin, hasCode, request, useGraphql, type VariablesOf } from '../graphql/index.js';
import { Button, Dialog, ErrorNotice, FormDialog, Loaded, Notice, toast } from '../kit/index.js';
import { readDefinition, type Definition } from '../model/definition.js';
import { editsOf, rebase, type Draft } from './draft.js';
import { Findings, REVIEW, ReviewDialog, type Review } from './review.js';
import { ChangeList, COMPARE } from './versions/change-list.js';

const DRAFT = admin(
  `query Draft($type: String!, $expectedVersion: Int, $edits: [Edit!]) {
    draft(type: $type, expectedVersion: $expectedVersion, edits: $edits) { ...Review }
  }`,
  [REVIEW],
);
export const SAVE =
  admin(`mutation SaveDefinition($type: String!, $expectedVersion: Int!, $edits: [Edit!], $confirm: Boolean, $allowInvalid: Boolean) {
  editDefinition(type: $type, expectedVersion: $expectedVersion, edits: $edits, confirm: $confirm, allowInvalid: $allowInvalid) {
    type version model messages { text }
  }
}`);

type Variables = VariablesOf<typeof SAVE>;

function variablesOf(draft: Draft): Variables {
  const { base } = draft;
  const constant = (word: string): string => word.replace(/[A-Z]/, '_$&').toUpperCase();
  const edits = editsOf(draft).map((edit) => ({ ...edit, action: constant(edit.action), kind: constant(edit.kind) }));
  return { type: base.model.name, expectedVersion: base.version, edits: edits as Variables['edits'] };
}

function useReview(draft: Draft): UseQueryResult<Review> {
  const variables = variablesOf(draft);
  return useQuery({
    queryKey: ['review', variables],
    queryFn: async () => (await request(DRAFT, variables)).draft,
    gcTime: 0,
  });
}

interface SaveDialogProps {
  initial: Draft;
  onRebase(draft: Draft): void;
  onSaved(saved: Definition): void;
  onClose(): void;
}

export function SaveDialog({ initial, onRebase, onSaved, onClose }: SaveDialogProps): ReactNode {
  const [draft, setDraft] = useState(initial);
  const [isSaved, setSaved] = useState(false);
  const query = useReview(draft);
  const { name } = draft.base.model;
  if (!isSaved && hasCode(query.error, 'STALE_VERSION')) {
    const carryOver = async (version: number): Promise<void> => {
      const next = rebase(draft, await readDefinition(name, version));
      setDraft(next);
      onRebase(next);
    };
    return <OvertakenDialog draft={draft} onCarryOver={carryOver} onClose={onClose} />;
  }
  const save = async (consent: Partial<Variables>): Promise<void> => {
    const { version, model, messages } = (await request(SAVE, { ...variablesOf(draft), ...consent })).editDefinition;
    setSaved(true);
    for (const { text } of messages)
      if (!query.data?.messages.some((shown) => shown.text === text)) toast(text, 'error');
    onSaved({ version, model } as Definition);
  };
  return <ReviewDialog title={`Save ${name}`} query={query} onSave={save} onClose={onClose} />;
}

const NEWEST = admin(`query NewestVersion($type: String!) { definition(type: $type) { version } }`);

function OvertakenDialog({
  draft: { base },
  onCarryOver,
  onClose,
}: {
  draft: Draft;
  onCarryOver(version: number): Promise<void>;
  onClose(): void;
}): ReactNode {
  const type = base.model.name;
  const newest = useGraphql(NEWEST, { type });
  const to = newest.isFetchedAfterMount ? newest.data?.definition.version : undefined;
  const changes = useGraphql(COMPARE, { type, from: base.version, to }, { enabled: !newest.isFetching });
  return (
    <FormDialog
      wide
      staysOpen
      title="A newer version has been saved"
      description={`These changes came after your version ${base.version}. Yours can be applied on top, and win where both changed the same setting.`}
      action="Apply mine on top"
      disabled={!changes.data || to === undefined}
      onSubmit={() => onCarryOver(to!)}
      onClose={onClose}
    >
      <ErrorNotice error={newest.error} />
      <Loaded query={changes}>{({ compareDefinitions }) => <ChangeList changes={compareDefinitions} />}</Loaded>
    </FormDialog>
  );
}

export function ValidateDialog({ draft, onClose }: { draft: Draft; onClose(): void }): ReactNode {
  return (
    <Dialog
      wide
      title={`Validation of ${draft.base.model.name}`}
      onClose={onClose}
      footer={
        <Button variant="primary" onClick={onClose}>
          Done
        </Button>
      }
    >
      <Loaded query={useReview(draft)}>
        {(review) => (
          <>
            {review.valid && (
              <Notice tone="good">
                The model is valid{review.messages.length > 0 ? ', with these warnings.' : '.'}
              </Notice>
            )}
            <Findings {...review} onFollow={onClose} />
          </>
        )}
      </Loaded>
    </Dialog>
  );
}
