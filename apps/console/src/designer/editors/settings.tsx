import { ArrowDown, ArrowUp } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { messageOf } from '../../graphql/index.js';
import { IconButton, TextArea } from '../../kit/index.js';
import { optional } from '../../model/definition.js';

export interface EditorProps<Part> {
  part: Part;
  /** `undefined` puts a setting back to its default. */
  set(settings: Partial<Part>): void;
}

interface Binding {
  value: string;
  onChange(value: string): void;
}

type TextKey<Part> = {
  [Key in keyof Part]-?: undefined extends Part[Key] ? (string extends Part[Key] ? Key : never) : never;
}[keyof Part];

/** The props of a field for an optional text setting, which an empty field takes away. */
export function bindText<Part>({ part, set }: EditorProps<Part>, key: TextKey<Part>): Binding {
  return {
    value: (part[key] as string | undefined) ?? '',
    onChange: (text) => set({ [key]: text || undefined } as Partial<Part>),
  };
}

/** The same for a list from which another part is chosen. */
export function bindChoice<Part>(
  editor: EditorProps<Part>,
  key: TextKey<Part>,
  names: string[],
): Binding & { options: ReturnType<typeof optional> } {
  const binding = bindText(editor, key);
  return { ...binding, options: optional(names, binding.value) };
}

/** A map with one entry set, or for `undefined` taken away. */
export function withEntry<Value>(
  map: Record<string, Value>,
  key: string,
  value: NoInfer<Value> | undefined,
): Record<string, Value> {
  return Object.fromEntries(
    Object.entries({ ...map, [key]: value }).filter(([, kept]) => kept !== undefined),
  ) as Record<string, Value>;
}

export function moved<Item>(items: readonly Item[], from: number, to: number): Item[] {
  return items.toSpliced(from, 1).toSpliced(to, 0, items[from]);
}

export function Section({ title, hint, children }: { title: string; hint?: string; children: ReactNode }): ReactNode {
  return (
    <section className="card stack" aria-label={`${title} settings`}>
      <div>
        <h3>{title}</h3>
        {hint && <p className="muted">{hint}</p>}
      </div>
      {children}
    </section>
  );
}

interface MoveProps {
  names: readonly string[];
  onMove(from: number, to: number): void;
}

/** A button at the end of the list stays focusable, so that the keyboard keeps its place. */
export function MoveButtons({ names, name, onMove }: MoveProps & { name: string }): ReactNode {
  const from = names.indexOf(name);
  const button = (way: string, icon: typeof ArrowUp, to: number): ReactNode => {
    const isPossible = to >= 0 && to < names.length;
    return (
      <IconButton
        label={`Move ${name} ${way}`}
        icon={icon}
        aria-disabled={!isPossible}
        onClick={() => isPossible && onMove(from, to)}
      />
    );
  };
  return (
    <span className="move-buttons">
      {button('up', ArrowUp, from - 1)}
      {button('down', ArrowDown, from + 1)}
    </span>
  );
}

export function OrderedList({ label, ...list }: MoveProps & { label: string }): ReactNode {
  if (list.names.length === 0) return <p className="muted">There are none yet.</p>;
  return (
    <ol className="ordered-list" aria-label={label}>
      {list.names.map((name, index) => (
        <li key={name} className="row">
          <span className="muted number">{index + 1}</span>
          <span className="grow truncate">{name}</span>
          <MoveButtons {...list} name={name} />
        </li>
      ))}
    </ol>
  );
}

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
