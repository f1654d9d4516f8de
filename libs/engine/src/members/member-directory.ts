import type { Member, MemberName } from '#metadata';

type Prefix = MemberName['prefix'];

/** The members of a dimension by name. An aggregate and a detail may share one. */
export class MemberDirectory {
  readonly details = new Map<string, Member>();
  readonly aggregates = new Map<string, Member>();
  /** The total member name, where it stands for the root of a tree. */
  private alias: { name: string; root: Member } | null = null;
  /** Upper-case name to its spellings. Made when a reference first misses. */
  private spellings: Map<string, Set<string>> | null = null;

  add(member: Member): void {
    (member.aggregate ? this.aggregates : this.details).set(member.name, member);
    this.spellings = null;
  }

  delete(member: Member): void {
    (member.aggregate ? this.aggregates : this.details).delete(member.name);
    this.spellings = null;
  }

  setAlias(name: string, root: Member): void {
    this.alias = { name, root };
    this.spellings = null;
  }

  /** Without a prefix, a detail wins. */
  exact(name: string, prefix: Prefix = null): Member | undefined {
    const detail = prefix === 'NODE' ? undefined : this.details.get(name);
    const member = detail ?? (prefix === 'DETAIL' ? undefined : this.aggregates.get(name));
    if (member || name !== this.alias?.name) return member;
    return prefix === 'DETAIL' && this.alias.root.aggregate ? undefined : this.alias.root;
  }

  /** The member that the name means in exactly one letter case. */
  ignoringCase(name: string, prefix: Prefix): Member | undefined {
    this.spellings ??= this.groupSpellings();
    const matches = new Set<Member | undefined>();
    for (const spelling of this.spellings.get(name.toUpperCase()) ?? []) matches.add(this.exact(spelling, prefix));
    matches.delete(undefined);
    return matches.size === 1 ? [...matches][0] : undefined;
  }

  private groupSpellings(): Map<string, Set<string>> {
    const groups = new Map<string, Set<string>>();
    for (const name of [...this.details.keys(), ...this.aggregates.keys(), ...(this.alias ? [this.alias.name] : [])]) {
      const key = name.toUpperCase();
      groups.set(key, (groups.get(key) ?? new Set<string>()).add(name));
    }
    return groups;
  }
}
