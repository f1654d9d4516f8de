import type { UseQueryResult } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { admin, type ResultOf } from '../graphql/index.js';
import { Checkbox, FormDialog, Loaded, Notice } from '../kit/index.js';
import { KIND_ORDER, lookUp, nounOf, useModel, usePartPath } from '../model/parts.js';
import { CHANGE, ChangeList } from './versions/change-list.js';

export const REVIEW = admin(
  `fragment Review on EditedDefinition {
    version valid model
    changes { ...Change }
    diagnostics { part severity message suggestion }
    stranded { text }
    messages { text }
  }`,
  [CHANGE],
);

export type Review = ResultOf<typeof REVIEW>;

interface ReviewDialogProps {
  title: string;
  query: UseQueryResult<Review>;
  onSave(consent: { confirm: boolean; allowInvalid: boolean }): Promise<unknown>;
  onClose(): void;
}

/** Shows what saving a version would do, and asks leave for whatever would cost data or keep instances from loading. */
export function ReviewDialog({ title, query, onSave, onClose }: ReviewDialogProps): ReactNode {
  const [confirm, setConfirm] = useState(false);
  const [allowInvalid, setAllowInvalid] = useState(false);
  const review = query.data;
  const isReady = review && (review.valid || allowInvalid) && (review.stranded.length === 0 || confirm);
  return (
    <FormDialog
      wide
      title={title}
      action={review ? `Save as version ${review.version}` : 'Save'}
      disabled={!isReady}
      onSubmit={() => onSave({ confirm, allowInvalid })}
      onClose={onClose}
    >
      <Loaded query={query}>
        {({ changes, stranded, valid, ...rest }) => (
          <>
            <Findings {...rest} onFollow={onClose} />
            {!valid && (
              <Checkbox
                label="Save it with its errors. No instance of this model will load until they are mended."
                checked={allowInvalid}
                onChange={setAllowInvalid}
              />
            )}
            {stranded.length > 0 && (
              <>
                <Notice tone="warning">
                  <strong>Instances would lose these values at their next load:</strong>
                  {stranded.map(({ text }) => (
                    <p key={text}>{text}</p>
                  ))}
                </Notice>
                <Checkbox label="Save it all the same" checked={confirm} onChange={setConfirm} />
              </>
            )}
            <ChangeList changes={changes} />
          </>
        )}
      </Loaded>
    </FormDialog>
  );
}

/** The server's errors and warnings, each with a link to its part. */
export function Findings({
  diagnostics,
  messages,
  onFollow,
}: Pick<Review, 'diagnostics' | 'messages'> & { onFollow(): void }): ReactNode {
  const model = useModel();
  const pathOf = usePartPath();
  return (
    <>
      {diagnostics.map(({ part, severity, message, suggestion }, index) => (
        <Notice key={index} tone={severity === 'ERROR' ? 'danger' : 'warning'}>
          {message}
          {suggestion && `: ${suggestion}`}{' '}
          {/* Parts of several kinds may share the name, and the server does not say which it means. */}
          {KIND_ORDER.filter((kind) => part && lookUp(model, kind, part)).map((kind) => (
            <Link key={kind} href={pathOf({ kind, name: part! })} className="notice-link" onClick={onFollow}>
              Go to {nounOf(kind)} {part}
            </Link>
          ))}
        </Notice>
      ))}
      {messages.map(({ text }, index) => (
        <Notice key={index} tone="warning">
          {text}
        </Notice>
      ))}
    </>
  );
}
