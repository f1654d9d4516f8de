/** What two spellings of a field, such as its name and a file's heading, must share in order to match. */
export function fieldKey(field: string): string {
  return field.trim().replace(/\s+/g, ' ').normalize().toUpperCase();
}
