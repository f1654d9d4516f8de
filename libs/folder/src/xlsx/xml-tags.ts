const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** The opening tags of a name, in any namespace. */
export function tags(xml: string, name: string): string[] {
  return xml.match(new RegExp(`<(?:\\w+:)?${name}\\s(?:"[^"<]*"|'[^'<]*'|[^<>"'])*>`, 'g')) ?? [];
}

export function attribute(tag: string, name: string): string | undefined {
  return new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1`, 's')
    .exec(tag)?.[2]
    .replace(/&(?:#(x?[\da-f]+)|(\w+));/gi, (entity, code?: string, word?: string) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[word ?? ''] ?? entity),
    );
}
