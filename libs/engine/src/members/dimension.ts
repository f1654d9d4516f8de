import { CubewrightError, type DimensionDefinition, type FieldType, type Message } from '#types';
import { Member, type BoundDimension, type Hierarchy, type MemberName } from '#metadata';
import { arrangeMembers, settlePeriods } from './arrange-members.js';
import { Arrangement } from './arrangement.js';
import type { AttachedTree } from './attach-tree.js';
import { MemberDirectory } from './member-directory.js';
import { canonicalName, compareKeys, nameKey, quoted } from './member-names.js';
import type { OverrideRow } from './read-override-record.js';
import { showPlace } from './tree-entry.js';

/** What a dimension's tree gives it: members, and the override record's rows by member name. */
export interface TreeMembers {
  tree: AttachedTree;
  overrideRows: ReadonlyMap<string, OverrideRow>;
}

/**
 * The members of one dimension of an instance. Changes are cheap and show at once in look-ups by name; positions and
 * the hierarchy stay as they were until `arrange`, so that a load pays for ordering once.
 */
export class Dimension implements Hierarchy {
  readonly index: number;
  readonly name: string;
  readonly fieldType: FieldType;
  readonly root: Member;
  readonly rootIsImplied: boolean;
  members: readonly Member[] = [];
  detailCount: number = 0;
  isDate: boolean;

  private readonly order: DimensionDefinition['order'];
  private readonly tree: AttachedTree | undefined;
  private readonly overrideRows: ReadonlyMap<string, OverrideRow>;
  private readonly directory = new MemberDirectory();
  private readonly fromTree = new Set<Member>();
  private readonly declared = new Set<Member>();
  /** The declared members, then the rest in database order. */
  private readonly met = new Set<Member>();
  /** For a member that a leaf range took in, the values of that range. */
  private readonly rangeOf = new Map<Member, Set<Member>>();
  private readonly unreportedOrphans = new Set<Member>();
  private overrideRowsChecked = false;
  private removed: Member[] = [];
  private arrangement = new Arrangement([], []);
  private listed: readonly Member[] | null = null;
  private changed = true;

  /** `plant` makes the members of the tree, which need their dimension from the start. */
  constructor(
    { index, name, fieldType, definition }: BoundDimension,
    private readonly report: (message: Message) => void,
    plant?: (hierarchy: Hierarchy) => TreeMembers | undefined,
  ) {
    this.index = index;
    this.name = name;
    this.fieldType = fieldType;
    this.order = definition.order;
    this.isDate = fieldType === 'date';
    const planted = plant?.(this);
    this.tree = planted?.tree;
    this.overrideRows = planted?.overrideRows ?? new Map();
    this.root = this.tree?.root ?? new Member(this, definition.total ?? '', true);
    this.rootIsImplied = !this.tree && !definition.total;

    if (this.tree) {
      if (definition.total) this.directory.setAlias(definition.total, this.root);
      this.fromTree.add(this.root);
      for (const { item } of this.tree.outline) if (item instanceof Member) this.fromTree.add(item);
      for (const member of this.fromTree) this.directory.add(member);
      for (const member of this.fromTree) this.applyOverrideRow(member);
    } else if (!this.rootIsImplied) {
      this.directory.add(this.root);
    }
    for (const declared of definition.members) this.declared.add(this.addDetail(declared));
  }

  /** False while `members` and the indexes lag behind a change. */
  get arranged(): boolean {
    return !this.changed;
  }

  /** The user functions that are member overrides here. */
  get overrideNames(): string[] {
    return [...new Set([...this.directory.aggregates.values()].flatMap(({ override }) => override ?? []))];
  }

  /** The details that data or callers have named, in the order in which they did. */
  get databaseOrder(): Member[] {
    return [...this.met].filter((member) => !this.declared.has(member));
  }

  /** Adds these details, and puts them first in database order. */
  restoreOrder(names: readonly string[]): void {
    const order = [...this.declared, ...names.map((name) => this.addDetail(name)), ...this.met];
    this.met.clear();
    for (const member of order) this.met.add(member);
    this.changed = true;
  }

  /** How a name from a caller or a file is spelled here: `007` is `7` where the field is a number. */
  canonicalName(name: string): string {
    return canonicalName(name, this.fieldType);
  }

  /** By the field's type, else by code point. */
  compareNames(a: string, b: string): number {
    return compareKeys(nameKey(a, this.fieldType), nameKey(b, this.fieldType));
  }

  /** The detail of that name, in any spelling of it. */
  detail(name: string): Member | undefined {
    return this.directory.details.get(name) ?? this.directory.details.get(this.canonicalName(name));
  }

  /** The aggregate of exactly that name. */
  aggregateNamed(name: string): Member | undefined {
    return this.directory.aggregates.get(name);
  }

  named(name: string): Member | undefined {
    return this.directory.exact(name);
  }

  referenced({ name, prefix }: MemberName): Member | undefined {
    return this.spelled(name, prefix) ?? this.directory.ignoringCase(name, prefix);
  }

  /** The member that a caller's address means. A name that really begins with `NODE.` goes before the prefix. */
  find(name: string): Member | undefined {
    const member = this.spelled(name, null);
    if (member) return member;
    if (name.startsWith('NODE.')) return this.spelled(name.slice('NODE.'.length), 'NODE');
    return name.startsWith('DETAIL.') ? this.spelled(name.slice('DETAIL.'.length), 'DETAIL') : undefined;
  }

  /** The detail of that name, made if need be. The first call for a name fixes its place in database order. */
  addDetail(name: string): Member {
    const member = this.detail(name) ?? this.createDetail(this.canonicalName(name));
    if (!this.met.has(member)) {
      this.met.add(member);
      if (this.order === 'data') this.changed = true;
    }
    return member;
  }

  /** The member keeps its parent, its sign and its override. */
  rename(member: Member, newName: string): void {
    const name = member.aggregate ? newName : this.canonicalName(newName);
    if (name === member.name) return;
    const refuse = (reason: string): CubewrightError =>
      new CubewrightError('INVALID_ARGUMENT', `Cannot rename ${quoted(member.name)} of ${this.name}: ${reason}`);
    if (member.aggregate && (name === '' || this.rootIsImplied)) throw refuse('only a detail can be the blank member');
    const holder = this.named(name);
    if (holder && holder !== member) throw refuse(`${quoted(name)} already exists`);
    this.directory.delete(member);
    member.name = name;
    this.directory.add(member);
    this.changed = true;
  }

  remove(member: Member): void {
    const refuse = (reason: string): CubewrightError =>
      new CubewrightError('INVALID_ARGUMENT', `Cannot remove ${quoted(member.name)} from ${this.name}: ${reason}`);
    if (member.aggregate) throw refuse('it is an aggregate');
    if (this.fromTree.has(member)) throw refuse(`tree ${this.tree?.name} names it`);
    if (this.declared.has(member)) throw refuse("the dimension's members list names it");
    if (!this.met.delete(member)) throw refuse('it is no longer a member');
    this.directory.delete(member);
    this.rangeOf.get(member)?.delete(member);
    this.rangeOf.delete(member);
    this.unreportedOrphans.delete(member);
    this.removed.push(member);
    this.changed = true;
  }

  /** Brings positions and the hierarchy up to date, in a new `members` array. `quiet` keeps warnings for a later call. */
  arrange({ quiet = false }: { quiet?: boolean } = {}): void {
    for (const member of this.removed) [member.index, member.parent] = [-1, null];
    this.removed = [];
    this.isDate = settlePeriods(this.directory.details, this.fieldType);
    const { root, declared, met, order, fieldType, isDate } = this;
    const outline = this.tree?.outline ?? [];
    this.arrangement = arrangeMembers({ root, outline, declared, met, order, fieldType, isDate });
    this.members = this.arrangement.members;
    this.detailCount = this.directory.details.size;
    this.listed = null;
    this.changed = false;
    if (!quiet) this.reportWarnings();
  }

  /** Depth first, without an implied root. */
  listing(): readonly Member[] {
    return (this.listed ??= this.rootIsImplied ? this.arrangement.preOrder.slice(1) : this.arrangement.preOrder);
  }

  detailsUnder(member: Member): Int32Array {
    return this.arrangement.detailsUnder(member);
  }

  contains(ancestor: Member, member: Member): boolean {
    return this.arrangement.contains(ancestor, member);
  }

  private spelled(name: string, prefix: MemberName['prefix']): Member | undefined {
    return this.directory.exact(name, prefix) ?? (prefix === 'NODE' ? undefined : this.detail(name));
  }

  private createDetail(name: string): Member {
    const member = new Member(this, name, false);
    this.directory.add(member);
    this.changed = true;
    if (!this.tree) return member;
    this.applyOverrideRow(member);
    if (name === '') return member;
    const range = this.tree.dropped.has(name) ? undefined : this.tree.ranges.holding(nameKey(name, this.fieldType));
    if (range?.members) this.rangeOf.set(member, range.members.add(member));
    else this.unreportedOrphans.add(member);
    return member;
  }

  /** Where an aggregate and a detail share a name, the row is the aggregate's. */
  private applyOverrideRow(member: Member): void {
    const row = this.overrideRows.get(member.name);
    if (!row || (!member.aggregate && this.aggregateNamed(member.name))) return;
    member.sign = row.sign;
    if (member.aggregate) member.override = row.override;
  }

  private reportWarnings(): void {
    for (const { name } of this.unreportedOrphans) {
      const text = `Member "${name}" of ${this.name} has no place in tree ${this.tree?.name}, so it is under "${this.root.name}"`;
      this.report({ code: 'ORPHAN_MEMBER', severity: 'warning', text, params: [this.name, name] });
    }
    this.unreportedOrphans.clear();

    // Not before now, since a row may be for a member that only the data has.
    if (this.overrideRowsChecked) return;
    this.overrideRowsChecked = true;
    for (const [name, { place }] of this.overrideRows) {
      if (this.detail(name) ?? this.aggregateNamed(name)) continue;
      const text = `The override row at ${showPlace(place())} is for ${quoted(name)}, which ${this.name} does not have`;
      this.report({ code: 'UNKNOWN_OVERRIDE_MEMBER', severity: 'warning', text, params: [this.name, name] });
    }
  }
}
