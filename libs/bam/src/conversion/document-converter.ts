import type {
  CollectionDefinition,
  CubeDefinition,
  FunctionDefinition,
  ModelDefinition,
  OrganizerDefinition,
  Part,
} from '#types';
import { isPartKind, PART_KINDS, type BamDocument, type BamReference, type PartKind } from '../bam-document.js';
import { describePart, type Log } from '../log.js';
import { convertFormat } from './convert-format.js';
import { NamedParts, type NamedPart } from './named-parts.js';
import { spell } from './namespace.js';
import { RuleRewriter } from './rule-rewriter.js';

/** Turns each part into its counterpart, and logs what is changed or lost. */
export class DocumentConverter {
  readonly parts: NamedParts;
  private readonly rewriter: RuleRewriter;
  private readonly cubes = new Map<string, CubeDefinition>();
  private readonly functions = new Map<string, FunctionDefinition>();
  /** The `DR_` function of each pair of dimension and filter. */
  private readonly filters = new Map<string, string>();

  constructor(
    private readonly document: BamDocument,
    private readonly log: Log,
  ) {
    this.parts = new NamedParts(document.parts, log);
    this.rewriter = new RuleRewriter(this.parts, log);
  }

  convert(name: string): ModelDefinition {
    const { document, parts, log } = this;
    const { resolve = false, maxIterations = 100, maxChange = 0.001, warn } = document.circular;
    if (warn === 'ifNoIteration') log.add('ATTRIBUTE_DROPPED', null, 'warn="ifNoIteration" became warn: false');

    const dimensions = parts.of('dimension').map((part) => {
      const heading = this.heading(part);
      if (part.items.length > 0) log.add('ATTRIBUTE_DROPPED', part, `Members were dropped: ${part.items.length}`);
      return { ...heading, total: part.totalMember, members: [], order: 'tree' as const };
    });
    for (const part of parts.of('dataCube')) this.cubes.set(part.newName, this.cube(part));
    for (const part of parts.of('userFunction', 'expressionModifier'))
      this.functions.set(part.newName, { ...this.heading(part), rule: this.rewriter.rewrite(part) });
    const collections = parts.of('tableView', 'importMap').map((part) => this.collection(part));
    const organizers = parts.of('organizer').map((part) => this.organizer(part));
    this.logClashes();
    return {
      ...{ name, description: document.name, note: document.notes },
      circular: { iterate: resolve, maxIterations, maxChange, warn: warn === 'always' },
      ...{ dimensions, cubes: [...this.cubes.values()], functions: [...this.functions.values()] },
      ...{ collections, organizers, explicitSets: [], records: [], trees: [] },
    };
  }

  private heading(part: NamedPart): Part {
    this.log.add('PART_CONVERTED', part, `Became ${part.newName}`);
    for (const [name, value] of part.dropped)
      this.log.add('ATTRIBUTE_DROPPED', part, `${name}=${JSON.stringify(value)} was dropped`);
    return { name: part.newName, description: part.name, note: part.notes };
  }

  private cube(part: NamedPart): CubeDefinition {
    return {
      ...this.heading(part),
      dimensions: this.referred(part, ['dimension'])('dimension'),
      format: convertFormat(part, this.log),
      rule: this.rewriter.rewrite(part) || undefined,
      virtual: part.virtual ?? false,
      overrides: {},
    };
  }

  private collection(part: NamedPart): CollectionDefinition {
    const heading = this.heading(part);
    const cubes = this.referred(part, ['dataCube', 'dimension'])('dataCube');
    const held = new Set(cubes.flatMap((cube) => this.cubes.get(cube)?.dimensions ?? []));
    const filters: Record<string, string> = {};
    for (const { kind, name, filter } of part.references) {
      const dimension = kind === 'dimension' && (this.parts.find(kind, name) as NamedPart | undefined);
      if (!dimension) continue;
      if (!held.has(dimension.newName)) {
        this.log.add('REFERENCE_DROPPED', part, `None of its cubes has the ${describePart(dimension)}`);
      } else if (filter !== undefined) {
        const source = this.resolve(part, { kind: 'userFunction', name: filter }, ['userFunction']);
        if (source) filters[dimension.newName] = this.filterFunction(dimension, source);
      }
    }
    this.log.add('NEEDS_RECORD_MAPPING', part, `To load or save data through ${part.newName}, give it a record`);
    return {
      ...{ ...heading, cubes, dimensions: [], filters, intermediate: false, duplicates: 'error' },
      ...{ fields: {}, aggregateFields: {}, persist: {}, sort: {} },
    };
  }

  private filterFunction(dimension: NamedPart, source: NamedPart): string {
    const pair = `${dimension.newName} ${source.newName}`;
    let newName = this.filters.get(pair);
    if (newName === undefined) {
      newName = this.parts.ruleNames.claim(`DR_${dimension.newName}`, source);
      const copy = { ...source, newName };
      this.filters.set(pair, newName);
      this.parts.all.push(copy);
      this.functions.set(newName, { ...this.functions.get(source.newName)!, name: newName });
      this.log.add('PART_CONVERTED', copy, `Was copied to ${newName}, as a filter of ${dimension.newName}`);
    }
    return newName;
  }

  private organizer(part: NamedPart): OrganizerDefinition {
    const heading = this.heading(part);
    const held = this.referred(part, ['dataCube', 'dimension', 'tableView', 'importMap', 'userFunction', 'organizer']);
    return {
      ...{ ...heading, cubes: held('dataCube'), dimensions: held('dimension'), functions: held('userFunction') },
      ...{ collections: held('tableView', 'importMap'), organizers: held('organizer') },
    };
  }

  /** Resolves a part's references, and gives a way to list the new names of some kinds, each once. */
  private referred(part: NamedPart, allowed: readonly PartKind[]): (...kinds: PartKind[]) => string[] {
    const found = [...new Set(part.references.flatMap((reference) => this.resolve(part, reference, allowed) ?? []))];
    return (...kinds) => found.filter(({ kind }) => kinds.includes(kind)).map(({ newName }) => newName);
  }

  private resolve(owner: NamedPart, { kind, name }: BamReference, allowed: readonly PartKind[]): NamedPart | undefined {
    const part = isPartKind(kind) ? this.parts.find(kind, name) : undefined;
    if (part && allowed.includes(part.kind)) return part as NamedPart;
    const noun = isPartKind(kind) ? PART_KINDS[kind] : `part of the kind ${JSON.stringify(kind)}, such as`;
    if (part) this.log.add('REFERENCE_DROPPED', owner, `Its reference to the ${describePart(part)} was dropped`);
    else this.log.add('UNKNOWN_REFERENCE', owner, `There is no ${noun} ${JSON.stringify(name)}`);
    return undefined;
  }

  private logClashes(): void {
    const stem = ({ name }: NamedPart): string => spell(name).slice(0, 27);
    const byStem = new Map(
      this.parts
        .of('dimension')
        .reverse()
        .map((part) => [stem(part), part]),
    );
    for (const cube of this.parts.of('dataCube')) {
      const dimension = (this.parts.find('dimension', cube.name) as NamedPart | undefined) ?? byStem.get(stem(cube));
      if (!dimension) continue;
      const rules = [...(this.rewriter.mentions.get(dimension.newName) ?? [])].map(({ newName }) => newName);
      const text =
        `The ${describePart(dimension)} is ${dimension.newName}, and this cube is ${cube.newName}. ` +
        (rules.length > 0 ? `Check which one these rules mean: ${rules.join(', ')}` : 'No rule is affected');
      this.log.add('DIMENSION_CUBE_CLASH', cube, text);
    }
  }
}
