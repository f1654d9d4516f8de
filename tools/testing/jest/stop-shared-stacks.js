// Jest's global teardown. Only `globalThis` carries over from the setup.
export default function stopSharedStacks() {
  return globalThis.stopSharedStacks();
}
