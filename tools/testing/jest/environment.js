import { runInContext } from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

const BUILT_INS = `Array ArrayBuffer Atomics BigInt Boolean DataView Error Float64Array Int8Array Int16Array Int32Array JSON
  Map Math Number Object Promise Reflect RegExp Set String Symbol Uint8Array Uint16Array Uint32Array WeakMap WeakSet`;

/**
 * In a sandbox, each use of a global such as `Math` is a call into Node's C++, which makes a hot loop many times slower.
 * A constant of the same name is found first, and costs nothing.
 */
export default class Environment extends TestEnvironment {
  async setup() {
    await super.setup();
    runInContext(`const { ${BUILT_INS.split(/\s+/)} } = globalThis;`, this.getVmContext());
  }
}
