import { isPartKind, type BamCircular, type BamDocument, type BamPart, type PartKind } from '../bam-document.js';
import { describePart, type Log } from '../log.js';
import { BadDocument } from './bad-document.js';
import { readElements, type XmlElement } from './read-elements.js';

interface Shape {
  attributes?: readonly string[];
  /** Attributes that are read only to be logged. */
  dropped?: readonly string[];
  children?: readonly string[];
}

const COLLECTION: Shape = { children: ['cubeRef', 'dimensionRef', 'partRef'] };

/** What each kind of part may hold, beside its name and notes. The content of the other kinds is not read. */
const SHAPES: Partial<Record<PartKind, Shape>> = {
  dimension: { attributes: ['totalMember'], dropped: ['aliasFunction'], children: ['member'] },
  dataCube: {
    attributes: ['format', 'virtual'],
    dropped: ['width', 'digits', 'decimals', 'valueDimension', 'combine', 'split', 'justify', 'formatFunction'],
    children: ['dimensionRef', 'rule'],
  },
  userFunction: { dropped: ['category'], children: ['rule'] },
  expressionModifier: { children: ['rule'] },
  tableView: COLLECTION,
  importMap: COLLECTION,
  organizer: { children: ['partRef', 'organizer'] },
  optionList: { children: ['option'] },
};
const WARN_SETTINGS = ['always', 'never', 'ifNoIteration'] as const;

/** Reads the XML layout of docs/bam.md. Throws `BadDocument`. */
export function readDocument(bytes: Uint8Array, log: Log): BamDocument {
  return new DocumentReader(log).read(readElements(bytes));
}

class DocumentReader {
  private readonly parts: BamPart[] = [];
  private readonly firstLines = new Map<string, number>();

  constructor(private readonly log: Log) {}

  read(root: XmlElement): BamDocument {
    if (root.tag !== 'bamModel') throw new BadDocument(`the root element is <${root.tag}>, not <bamModel>`, root.line);
    this.skipUnknown(root, null, ['version', 'name']);
    let circular: BamCircular | undefined;
    for (const child of root.children) {
      if (isPartKind(child.tag)) this.readPart(child.tag, child);
      else if (child.tag === 'circular' && circular) throw new BadDocument('<circular> is given twice', child.line);
      else if (child.tag === 'circular') circular = this.readCircular(child);
      else if (child.tag !== 'notes') this.skip(child, null, `The element <${child.tag}>`);
    }
    const name = root.attributes.name?.trim() || undefined;
    return { name, notes: this.notesOf(root, null), circular: circular ?? {}, parts: this.parts };
  }

  private readPart(kind: PartKind, element: XmlElement): BamPart {
    const part: BamPart = { kind, name: required(element, 'name'), items: [], references: [], dropped: new Map() };
    const first = this.firstLines.get(`${kind} ${part.name}`);
    if (first) throw new BadDocument(`the ${describePart(part)} is also on line ${first}; rename one`, element.line);
    this.firstLines.set(`${kind} ${part.name}`, element.line);
    this.parts.push(part);

    const shape = SHAPES[kind];
    if (!shape) return part;
    const { attributes = [], dropped = [], children = [] } = shape;
    this.skipUnknown(element, part, ['name', ...attributes, ...dropped]);
    for (const name of dropped) {
      const value = element.attributes[name];
      if (value !== undefined) part.dropped.set(name, value);
    }
    part.notes = this.notesOf(element, part);
    if (kind === 'dimension') part.totalMember = element.attributes.totalMember?.trim() || undefined;
    if (kind === 'dataCube') {
      part.format = element.attributes.format?.trim() || undefined;
      part.virtual = flag(element, 'virtual');
    }
    for (const child of element.children) {
      if (children.includes(child.tag)) this.readChild(child, part);
      else if (child.tag !== 'notes') this.skip(child, part, `The element <${child.tag}>`);
    }
    return part;
  }

  private readChild(child: XmlElement, part: BamPart): void {
    const { tag, line, attributes } = child;
    if (tag === 'organizer') {
      part.references.push({ kind: tag, name: this.readPart(tag, child).name });
    } else if (tag === 'rule') {
      if (part.rule !== undefined) throw new BadDocument(`the ${describePart(part)} has a second <rule>`, line);
      // Skipping an element here would leave a rule with a piece missing.
      if (child.children.length > 0) throw new BadDocument('a <rule> holds only text; write < as &lt;', line);
      this.skipUnknown(child, part, [], true);
      part.rule = child.text.trim();
    } else if (tag === 'member' || tag === 'option') {
      this.skipInLeaf(child, part, ['name']);
      part.items.push(attributes.name?.trim() ?? '');
    } else {
      const filters = tag === 'dimensionRef' && part.kind === 'tableView';
      this.skipInLeaf(child, part, ['name', ...(tag === 'partRef' ? ['kind'] : filters ? ['filter'] : [])]);
      const kind = tag === 'partRef' ? required(child, 'kind') : tag === 'cubeRef' ? 'dataCube' : 'dimension';
      const filter = (filters && attributes.filter?.trim()) || undefined;
      part.references.push({ kind, name: required(child, 'name'), filter });
    }
  }

  private readCircular(element: XmlElement): BamCircular {
    this.skipInLeaf(element, null, ['resolve', 'maxIterations', 'maxChange', 'warn']);
    const amount = (name: string, pattern: RegExp, expected: string): number | undefined =>
      setting(element, name, expected, (text) => (pattern.test(text) && isFinite(+text) ? +text : undefined));
    return {
      resolve: flag(element, 'resolve'),
      maxIterations: amount('maxIterations', /^0*[1-9]\d{0,14}$/, 'a whole number above 0'),
      maxChange: amount('maxChange', /^(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i, 'a number such as 0.001'),
      warn: setting(element, 'warn', 'always, never or ifNoIteration', (text) =>
        WARN_SETTINGS.find((word) => word.toLowerCase() === text.toLowerCase()),
      ),
    };
  }

  private notesOf(element: XmlElement, part: BamPart | null): string | undefined {
    const notes = element.children.filter(({ tag }) => tag === 'notes');
    for (const note of notes) this.skipInLeaf(note, part, [], true);
    return notes.map(({ text }) => text.trim()).join('\n\n') || undefined;
  }

  private skipInLeaf(element: XmlElement, part: BamPart | null, known: readonly string[], hasText = false): void {
    this.skipUnknown(element, part, known, hasText);
    for (const child of element.children) this.skip(child, part, `The element <${child.tag}>`);
  }

  private skipUnknown(element: XmlElement, part: BamPart | null, known: readonly string[], hasText = false): void {
    for (const name of Object.keys(element.attributes)) {
      if (!known.includes(name)) this.skip(element, part, `The attribute ${name} of <${element.tag}>`);
    }
    if (!hasText && element.text.trim() !== '') this.skip(element, part, `The text inside <${element.tag}>`);
  }

  private skip({ line }: XmlElement, part: BamPart | null, what: string): void {
    this.log.add('UNKNOWN_ELEMENT', part, `${what} on line ${line} is unknown there, and was skipped`);
  }
}

function required({ tag, line, attributes }: XmlElement, name: string): string {
  const value = attributes[name]?.trim();
  if (value) return value;
  throw new BadDocument(`<${tag}> needs the attribute ${name}`, line);
}

function flag(element: XmlElement, name: string): boolean | undefined {
  return setting(element, name, 'true or false', (text) =>
    /^(true|1)$/i.test(text) ? true : /^(false|0)$/i.test(text) ? false : undefined,
  );
}

function setting<Value>(
  { attributes, line }: XmlElement,
  name: string,
  expected: string,
  read: (text: string) => Value | undefined,
): Value | undefined {
  const text = attributes[name]?.trim();
  const value = text ? read(text) : undefined;
  if (!text || value !== undefined) return value;
  throw new BadDocument(`${name} must be ${expected}, not ${JSON.stringify(text.slice(0, 40))}`, line);
}
