import type { DocumentNode } from 'graphql';

/** A parsed document takes up to a few hundred bytes for each of its characters. */
const KEPT_CHARACTERS = 256 * 1024;

/**
 * The parsed documents of recent requests. Apollo's own cache weighs a document by its JSON, which leaves out the text
 * and the tokens that it holds on to.
 */
export class DocumentCache {
  /** The least recently used comes first. */
  private readonly documents = new Map<string, DocumentNode>();
  private characters = 0;

  async get(key: string): Promise<DocumentNode | undefined> {
    const document = this.documents.get(key);
    if (document && this.documents.delete(key)) this.documents.set(key, document);
    return document;
  }

  async set(key: string, document: DocumentNode): Promise<void> {
    // One that has its data written into it is unlikely to come again, and would push out many that will.
    if (this.documents.has(key) || lengthOf(document) > KEPT_CHARACTERS / 8) return;
    this.documents.set(key, document);
    this.characters += lengthOf(document);
    for (const oldest of this.documents.keys()) {
      if (this.characters <= KEPT_CHARACTERS) break;
      void this.delete(oldest);
    }
  }

  async delete(key: string): Promise<void> {
    const document = this.documents.get(key);
    if (document && this.documents.delete(key)) this.characters -= lengthOf(document);
  }
}

function lengthOf({ loc }: DocumentNode): number {
  return loc?.source.body.length ?? 0;
}
