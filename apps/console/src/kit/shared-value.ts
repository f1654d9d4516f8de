import { useSyncExternalStore } from 'react';

export interface SharedValue<Value> {
  get(): Value;
  update(change: (value: Value) => Value): void;
  use(): Value;
}

/** State that code outside React changes, and components show. */
export function sharedValue<Value>(value: Value): SharedValue<Value> {
  const listeners = new Set<() => void>();
  const subscribe = (listener: () => void): (() => void) => {
    listeners.add(listener);
    return () => listeners.delete(listener);
  };
  return {
    get: () => value,
    update(change) {
      value = change(value);
      for (const listener of listeners) listener();
    },
    use: function useValue() {
      return useSyncExternalStore(subscribe, () => value);
    },
  };
}
