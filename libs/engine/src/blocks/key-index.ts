import { isBlank, isError, type Operation, toNumber, type Value } from '#metadata';
import { Space } from '../storage/space.js';
import type { Term } from '../terms/term.js';
import { Block } from './block.js';
import { Cursor } from './cursor.js';
import type { Graph } from './graph.js';

/**
 * The position of the first (or last) detail at which a key equals `wanted`, or 0. `keys` is dense along one dimension
 * and holds no error, and `wanted` must be of its type.
 */
export function positionOf(graph: Graph, keys: Block, wanted: Term, last: boolean): Term {
  const index = graph.remember(`index ${keys.id} ${last}`, () => new KeyIndex(graph, keys, last));
  return graph.terms.apply(index.find, wanted, graph.terms.read(index));
}

/** A hash index. Its one cell counts the changes to the keys, so that whoever searches it depends on them. */
class KeyIndex extends Block {
  readonly find: Operation = {
    name: 'DLOOKUP',
    result: 'number',
    apply: (wanted) => (isError(wanted) ? wanted : (this.positions.get(this.keyOf(wanted)) ?? 0)),
  };
  private positions: Map<number | string, number> = new Map();
  private readonly cursor: Cursor;

  constructor(
    graph: Graph,
    private readonly keys: Block,
    private readonly last: boolean,
  ) {
    super(graph, keys.name, [], 'number');
    this.cursor = new Cursor(keys);
    this.layOut(new Space([]), graph.terms.blank);
    this.cells.cover();
  }

  get sources(): Block[] {
    return [this.keys];
  }

  protected update(): void {
    const { keys, cursor } = this;
    keys.refresh();
    if (cursor.pending === 0) return;
    this.positions = new Map();
    for (let cell = 0; cell < keys.cells.size; cell++) {
      const key = this.keyOf(this.graph.setting.codec.decode(keys.cells.values[cell], keys.type));
      if (this.last || !this.positions.has(key)) this.positions.set(key, cell + 1);
    }
    cursor.advance();
    this.log.trim();
    this.write(0, this.cells.values[0] + 1);
  }

  /** Blank equals the empty text, or else 0. */
  private keyOf(value: Value): number | string {
    if (this.keys.type !== 'text') return toNumber(value);
    return isBlank(value) ? '' : (value as string);
  }
}
