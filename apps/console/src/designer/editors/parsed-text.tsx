import { useState, type ReactNode } from 'react';
import { messageOf } from '../../graphql/index.js';
import { TextArea, TextField } from '../../kit/index.js';
import { useUnapplied } from '../unapplied.js';

interface ParsedTextProps {
  label: string;
  hint?: string;
  /** Without them, it is a field of one line. */
  rows?: number;
  /** Read once. */
  initial: string;
  /** Throws if the text cannot be read. */
  onChange(text: string): void;
}

/** For a setting that is read from a text. What is typed stays as it is, whatever is made of it. */
export function ParsedText({ initial, rows, onChange, ...field }: ParsedTextProps): ReactNode {
  const [text, setText] = useState(initial);
  const [error, setError] = useState<string>();
  useUnapplied(error !== undefined);
  const change = (typed: string): void => {
    setText(typed);
    try {
      onChange(typed);
      setError(undefined);
    } catch (fault) {
      setError(`Not applied. ${messageOf(fault)}`);
    }
  };
  if (!rows) return <TextField {...field} value={text} error={error} onChange={change} />;
  return (
    <TextArea
      {...field}
      rows={rows}
      className="input code-input"
      spellCheck={false}
      wrap="off"
      value={text}
      error={error}
      onChange={change}
    />
  );
}
