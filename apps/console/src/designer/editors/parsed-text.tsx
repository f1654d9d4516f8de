import { useState, type ReactNode } from 'react';
import { messageOf } from '../../graphql/index.js';
import { TextArea } from '../../kit/index.js';

interface ParsedTextProps {
  label: string;
  hint: string;
  rows: number;
  /** Read once. */
  initial: string;
  /** Throws if the text cannot be read. */
  onChange(text: string): void;
}

/** For a setting that is typed as lines. What is typed stays as it is, whatever is made of it. */
export function ParsedText({ initial, onChange, ...field }: ParsedTextProps): ReactNode {
  const [text, setText] = useState(initial);
  const [error, setError] = useState<string>();
  const change = (typed: string): void => {
    setText(typed);
    try {
      onChange(typed);
      setError(undefined);
    } catch (fault) {
      setError(`Not applied. ${messageOf(fault)}`);
    }
  };
  return (
    <TextArea
      {...field}
      className="input code-input"
      spellCheck={false}
      wrap="off"
      value={text}
      error={error}
      onChange={change}
    />
  );
}

export const linesOf = (text: string): string[] =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
