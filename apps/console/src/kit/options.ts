/** The options of a list that may be left empty. A value that is not among them is kept, so that it can be seen. */
export function optional(names: readonly string[], value = '', none = 'None'): { value: string; label: string }[] {
  const all = value === '' || names.includes(value) ? names : [value, ...names];
  return [{ value: '', label: none }, ...all.map((name) => ({ value: name, label: name }))];
}

export function optionsOf<Key extends string>(labels: Record<Key, string>): { value: Key; label: string }[] {
  return Object.entries<string>(labels).map(([value, label]) => ({ value: value as Key, label }));
}
