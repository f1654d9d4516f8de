import { requireList } from '../request-checks.js';
/** Which nodes of one dimension are open. An exception that names a member which is not there is passed over. */
export class Expansion {
  constructor(scope, dimension, { nodes }, openLevels) {
    this.openLevels = openLevels;
    /** Whether any exception holds only under some outer members. */
    this.isLocal = false;
    this.exceptions = new Map();
    requireList(nodes, 'nodes').forEach(({ member: name, expanded, all, under: at }, order) => {
      const member = scope.find(dimension, name);
      const under = [...scope.names.given(at ?? {})].map(([outer, given]) => [
        outer.index,
        scope.find(outer, given)?.index ?? -1,
      ]);
      if (!member || under.some(([, index]) => index < 0)) return;
      this.isLocal ||= under.length > 0;
      this.exceptions.set(member, [
        ...(this.exceptions.get(member) ?? []),
        { order, expanded, all: Boolean(all), under },
      ]);
    });
  }
  /** Without `outer`: whether it is open under any outer members. */
  isOpen(member, depth, outer) {
    let last;
    for (let above = member; above && this.exceptions.size > 0; above = above.parent) {
      for (const exception of this.exceptions.get(above) ?? []) {
        if ((above !== member && !exception.all) || exception.order < (last?.order ?? -1)) continue;
        const { under, expanded } = exception;
        if (outer ? under.every(([dimension, index]) => outer(dimension) === index) : expanded || under.length === 0)
          last = exception;
      }
    }
    return last ? last.expanded : depth < this.openLevels;
  }
}
