import type { Cache } from './cache.ts';

/** For a process that opens the site again and again. It reads `fallback`, and never writes to it. */
export function createMemoryCache(fallback: Cache): Cache {
  const slots = new Map<string, { readonly key: string; readonly value: unknown }>();
  return {
    dir: fallback.dir,
    get<T>(slot: string, key: string): T | undefined {
      const held = slots.get(slot);
      if (held?.key === key) return held.value as T;
      const value = fallback.get<T>(slot, key);
      if (value !== undefined) slots.set(slot, { key, value });
      return value;
    },
    set: (slot, key, value) => void slots.set(slot, { key, value }),
  };
}
