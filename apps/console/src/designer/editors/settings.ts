import { optional } from '../../kit/index.js';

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
