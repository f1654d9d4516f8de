import { type BoundCube, FIRST_ERROR, isBlank, type Member } from '#metadata';
import type { Setting } from '../model/setting.js';
import type { Cells } from '../storage/cells.js';
import { mix } from '../storage/tuple-table.js';

const DOUBLE = new Float64Array(1);
const WORDS = new Int32Array(DOUBLE.buffer);

export function hashText(text: string, seed: number = 0): number {
  let hash = mix(seed, text.length);
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

const nameHashes = new WeakMap<readonly Member[], Int32Array>();

function hashesOf(members: readonly Member[]): Int32Array {
  let hashes = nameHashes.get(members);
  if (!hashes)
    nameHashes.set(
      members,
      (hashes = Int32Array.from(members, ({ name, aggregate }) => hashText(name, Number(aggregate)))),
    );
  return hashes;
}

/**
 * A sum of hashes over cells, by the names of their members. Neither order nor layout plays a part, and a cell can be
 * taken out again. It finds accidents, not forgeries. It holds for one arrangement of the members.
 */
export class CellDigest {
  private low: number = 0;
  private high: number = 0;
  private readonly names: Int32Array[];

  constructor(
    private readonly setting: Setting,
    private readonly cube: BoundCube,
  ) {
    this.names = cube.dimensions.map((dimension) => hashesOf(setting.dimensions[dimension].members));
  }

  get text(): string {
    return [this.high, this.low].map((word) => (word >>> 0).toString(16).padStart(8, '0')).join('');
  }

  /** Returns the hash of the address alone. */
  add(address: Int32Array, value: number, sign: 1 | -1 = 1): number {
    if (isBlank(value)) return 0;
    const { cube, setting } = this;
    let place = 0;
    for (let axis = 0; axis < address.length; axis++) place = mix(place, this.names[axis][address[axis]]);
    if (value >= FIRST_ERROR || cube.format === 'number' || cube.format === 'date') DOUBLE[0] = value;
    else if (cube.memberOf === null) DOUBLE[0] = hashText(setting.decode(cube, value) as string);
    else DOUBLE[0] = hashesOf(setting.dimensions[cube.memberOf].members)[value - 1];
    this.low = (this.low + sign * mix(mix(mix(place, WORDS[0]), WORDS[1]), 1)) | 0;
    this.high = (this.high + sign * mix(mix(mix(WORDS[1], 2), place), WORDS[0])) | 0;
    return place;
  }

  addCells({ space, values, size }: Cells, from: number = 0): this {
    const address = new Int32Array(this.names.length);
    for (let cell = from; cell < size; cell++) {
      if (isBlank(values[cell])) continue;
      space.addressOf(cell, address);
      this.add(address, values[cell]);
    }
    return this;
  }
}
