import { randomUUID } from 'node:crypto';
import { readdirSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { isRunning } from '../output/lock.ts';
import type { Cache } from './cache.ts';
import { createPack, type NewPack, openPack, type Pack } from './pack.ts';
import { codeStamp } from './stamp.ts';

export interface DiskCache extends Cache {
  /** Replaces the pack with one that holds only the slots that were used. */
  save(): void;
  close(): void;
}

const UNFINISHED = /^\w+\.pack\.(\d+)\.[\da-f-]{36}$/;
const DAY = 24 * 60 * 60 * 1000;

/** Keeps values in `<dir>/<name>.pack`. Trouble with the disk makes a value absent, and is never an error. */
export function openDiskCache(dir: string, name: string, stamp = codeStamp()): DiskCache {
  const file = path.join(dir, `${name}.pack`);
  const previous = openPack(file, stamp);
  const used = new Set<string>();
  let next: NewPack | undefined;
  let isWritable = true;

  const write = (action: (pack: NewPack) => void): void => {
    if (!isWritable) return;
    try {
      next ??= createPack(`${file}.${process.pid}.${randomUUID()}`);
      action(next);
    } catch {
      // The disk may be full, and the site needs the room more.
      isWritable = false;
      quietly(() => next?.close());
    }
  };

  const carryOver = (pack: NewPack): void => {
    for (const [slot, entry] of previous?.entries ?? []) {
      const bytes = used.has(slot) && !pack.entries.has(slot) && previous?.read(entry);
      if (bytes) pack.add(slot, entry.key, bytes);
    }
    previous?.close();
    pack.finish(file, stamp);
  };

  return {
    dir,
    get<T>(slot: string, key: string): T | undefined {
      if (next?.entries.has(slot)) return valueIn<T>(next, slot, key);
      const value = previous && valueIn<T>(previous, slot, key);
      if (value !== undefined) used.add(slot);
      return value;
    },
    set(slot, key, value) {
      const bytes = serialize(value);
      write((pack) => pack.add(slot, key, bytes));
    },
    save() {
      if (next || used.size < (previous?.entries.size ?? 0)) write(carryOver);
      quietly(() => removeUnfinished(dir));
    },
    close() {
      isWritable = false;
      quietly(() => previous?.close());
      quietly(() => next?.close());
    },
  };
}

function valueIn<T>(pack: Pack, slot: string, key: string): T | undefined {
  const entry = pack.entries.get(slot);
  if (entry?.key !== key) return undefined;
  return quietly(() => {
    const bytes = pack.read(entry);
    return bytes && deserialize(bytes);
  });
}

/** Removes what killed builds left behind. */
function removeUnfinished(dir: string): void {
  for (const name of readdirSync(dir)) {
    const pid = UNFINISHED.exec(name)?.[1];
    const file = path.join(dir, name);
    if (pid && (!isRunning(Number(pid)) || Date.now() - statSync(file).mtimeMs > DAY)) rmSync(file, { force: true });
  }
}

function quietly<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
