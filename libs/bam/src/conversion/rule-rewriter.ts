import { describePart, type Log } from '../log.js';
import { BUILT_IN_NAMES, fold, type NamedPart, type NamedParts } from './named-parts.js';

/** A word, a run of white space, or one other character. Names are matched piece by piece, so on word boundaries. */
const PIECE = /[\p{L}\p{M}\p{N}_]+|\s+|./suy;
const QUOTED = /"[^"\r\n]*"?|<<.*?(?:>>|$)/sy;
/** Left as it is, unless a longer name starts there, such as `2004 Sales`. */
const LITERAL = /\.(?:AND|OR|NOT)\.|& *\w+|[@$]\w+|#N\/A|#\w+|(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?(?!\w)%?/iy;
const BRACKETED = /\[[^[\]]*\]/y;
const CALL = /\s*\(/y;
const ARGUMENT_END = /\s*\)/y;

/** A node of the tree of names, a piece to each level. */
interface NameNode {
  next?: Map<string, NameNode>;
  isName?: boolean;
}

/** Gives rules the new names in one pass from left to right, so that nothing is rewritten twice. */
export class RuleRewriter {
  /** For each dimension, the parts whose rules name it outside a member reference. */
  readonly mentions = new Map<string, Set<NamedPart>>();
  private readonly names: NameNode = {};

  constructor(
    private readonly parts: NamedParts,
    private readonly log: Log,
  ) {
    for (const { name } of parts.of('dimension', 'dataCube', 'userFunction')) {
      let node = this.names;
      for (let offset = 0; offset < name.length;) {
        const piece = matchAt(PIECE, name, offset);
        node.next ??= new Map();
        const child = node.next.get(fold(piece)) ?? {};
        node.next.set(fold(piece), child);
        [node, offset] = [child, offset + piece.length];
      }
      node.isName = true;
    }
  }

  rewrite(owner: NamedPart): string {
    const rule = owner.rule ?? '';
    const calls: { name: string; argument: number }[] = [];
    let [result, previous] = ['', ''];
    for (let offset = 0; offset < rule.length;) {
      const [written, converted, part] = this.next(rule, offset, owner);
      offset += written.length;
      result += converted;
      const call = calls.at(-1);
      if (part?.kind === 'dimension')
        this.mentions.set(part.newName, (this.mentions.get(part.newName) ?? new Set()).add(owner));
      const isBare = part && part.kind !== 'userFunction' && previous === ',' && matchAt(ARGUMENT_END, rule, offset);
      if (isBare && call?.argument === 1 && /^TE?XT2MBR$/i.test(call.name)) {
        const text = `The second argument of TEXT2MBR was read as the ${describePart(part)}; if it is a member's name, put it in quotes`;
        this.log.add('CHECK_TEXT2MBR', owner, text);
      }
      if (written === '(') calls.push({ name: previous, argument: 0 });
      else if (written === ')') calls.pop();
      else if (written === ',' && call) call.argument++;
      if (written.trim() !== '') previous = converted;
    }
    return result;
  }

  private next(rule: string, offset: number, owner: NamedPart): [written: string, converted: string, part?: NamedPart] {
    const quoted = matchAt(QUOTED, rule, offset);
    if (quoted) return [quoted, quoted];
    const bracketed = matchAt(BRACKETED, rule, offset);
    const literal = bracketed || matchAt(LITERAL, rule, offset);
    const name = this.longestName(rule, offset);
    const part = name.length > literal.length && this.partNamed(name, matchAt(CALL, rule, offset + name.length) !== '');
    if (part) return [name, part.newName, part];
    if (bracketed) return [bracketed, this.rewriteBracketed(bracketed, owner)];
    const kept = literal || matchAt(PIECE, rule, offset);
    return [kept, kept];
  }

  private longestName(rule: string, start: number): string {
    let end = start;
    let node: NameNode | undefined = this.names;
    for (let offset = start; node?.next && offset < rule.length;) {
      const piece = matchAt(PIECE, rule, offset);
      node = node.next.get(fold(piece));
      offset += piece.length;
      if (node?.isName) end = offset;
    }
    return rule.slice(start, end);
  }

  private partNamed(name: string, isCalled: boolean): NamedPart | undefined {
    const find = (kind: string): NamedPart | undefined => this.parts.find(kind, name) as NamedPart | undefined;
    if (isCalled && (find('userFunction') || BUILT_IN_NAMES.has(name.toUpperCase()))) return find('userFunction');
    return find('dimension') ?? find('dataCube') ?? find('userFunction');
  }

  /** `[Dimension:Member]` or `[List:Option]`. A name may itself hold the separator, so each one is tried. */
  private rewriteBracketed(written: string, owner: NamedPart): string {
    const inner = written.slice(1, -1);
    for (const { index } of [...inner.slice(0, 1000).matchAll(/[:.]/g)].reverse()) {
      const [before, after] = [inner.slice(0, index), inner.slice(index + 1).trim()];
      const dimension = this.parts.find('dimension', before)?.newName;
      if (dimension) return `[${before.replace(before.trim(), dimension)}${inner.slice(index)}]`;
      const list = this.parts.find('optionList', before);
      if (!list) continue;
      // Text is compared exactly, so the option is spelt as it was declared.
      const option = list.items.includes(after) ? after : list.items.find((item) => fold(item) === fold(after));
      const text = `"${(option ?? after).replaceAll('"', '""')}"`;
      this.log.add('OPTION_REPLACED', owner, `${written} became ${text}`);
      if (option === undefined)
        this.log.add('UNKNOWN_REFERENCE', owner, `The ${describePart(list)} has no option ${text}`);
      return text;
    }
    return written;
  }
}

function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? '';
}
