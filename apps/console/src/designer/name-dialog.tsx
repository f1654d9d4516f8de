import { useState, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import type { PartKind } from '#types';
import { FormDialog, TextField } from '../kit/index.js';
import { usePartPath } from '../model/parts.js';

interface NameDialogProps {
  kind: PartKind;
  title: string;
  description?: string;
  action: string;
  initial?: string;
  onName(name: string): void;
  onClose(): void;
}

export const NAME_HINT = 'Up to 30 letters, digits and underscores, with a letter first.';

/** Asks for a part's name, and then opens that part. */
export function NameDialog({ kind, initial = '', onName, ...dialog }: NameDialogProps): ReactNode {
  const [typed, setTyped] = useState(initial);
  const [, navigate] = useLocation();
  const pathOf = usePartPath();
  const submit = (): void => {
    onName(typed.trim());
    navigate(pathOf({ kind, name: typed.trim().toUpperCase() }));
  };
  return (
    <FormDialog {...dialog} onSubmit={submit}>
      <TextField
        label="Name"
        required
        hint={NAME_HINT}
        value={typed}
        onChange={setTyped}
        onFocus={({ target }) => target.select()}
      />
    </FormDialog>
  );
}
