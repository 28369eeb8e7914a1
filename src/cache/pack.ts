import { closeSync, fstatSync, openSync, readSync, writeFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';

/**
 * A pack is one file: every value, then an index as JSON, then the index's length and checksum. Values are read
 * and written one at a time, so a pack of any size takes little memory.
 */
export interface PackEntry {
  readonly key: string;
  readonly offset: number;
  readonly length: number;
  readonly checksum: number;
}

export interface Pack {
  readonly entries: ReadonlyMap<string, PackEntry>;
  /** Absent if the bytes are damaged. */
  read(entry: PackEntry): Buffer | undefined;
  close(): void;
}

export interface WritablePack extends Pack {
  add(slot: string, key: string, bytes: Buffer): void;
  /** Writes the index, without which the pack is unreadable, and closes the file. */
  finish(stamp: string): void;
}

const TRAILER_LENGTH = 8;

/** Absent unless `file` is a whole pack with this stamp. */
export function openPack(file: string, stamp: string): Pack | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const end = fstatSync(descriptor).size - TRAILER_LENGTH;
    const trailer = readAt(descriptor, end, TRAILER_LENGTH);
    const length = Math.min(end, trailer.readUInt32LE(0));
    const bytes = readChecked(descriptor, { offset: end - length, length, checksum: trailer.readUInt32LE(4) });
    const index = bytes && JSON.parse(bytes.toString());
    if (index?.stamp === stamp) return packOn(descriptor, new Map(index.entries));
  } catch {
    // Missing or cut short.
  }
  if (descriptor !== undefined) closeSync(descriptor);
  return undefined;
}

/**
 * Adds to the end of `file`, which is new or already holds the values of `kept`. If another process does the same,
 * values end up where the index does not say, and then fail their checksums.
 */
export function extendPack(file: string, kept: Iterable<[string, PackEntry]> = []): WritablePack {
  const descriptor = openSync(file, 'a+');
  const entries = new Map(kept);
  const pack = packOn(descriptor, entries);
  let offset = fstatSync(descriptor).size;
  return {
    ...pack,
    add(slot, key, bytes) {
      writeFileSync(descriptor, bytes);
      entries.set(slot, { key, offset, length: bytes.length, checksum: crc32(bytes) });
      offset += bytes.length;
    },
    finish(stamp) {
      const index = Buffer.from(JSON.stringify({ stamp, entries: [...entries] }));
      const trailer = Buffer.alloc(TRAILER_LENGTH);
      trailer.writeUInt32LE(index.length, 0);
      trailer.writeUInt32LE(crc32(index), 4);
      writeFileSync(descriptor, Buffer.concat([index, trailer]));
      pack.close();
    },
  };
}

export function copyEntries(from: Pack, entries: Iterable<[string, PackEntry]>, to: WritablePack): void {
  for (const [slot, entry] of entries) {
    const bytes = from.read(entry);
    if (bytes) to.add(slot, entry.key, bytes);
  }
}

function packOn(descriptor: number, entries: ReadonlyMap<string, PackEntry>): Pack {
  let isOpen = true;
  return {
    entries,
    read: (entry) => (isOpen ? readChecked(descriptor, entry) : undefined),
    close() {
      if (isOpen) closeSync(descriptor);
      isOpen = false;
    },
  };
}

function readChecked(descriptor: number, { offset, length, checksum }: Omit<PackEntry, 'key'>): Buffer | undefined {
  const bytes = readAt(descriptor, offset, length);
  return bytes.length === length && crc32(bytes) === checksum ? bytes : undefined;
}

function readAt(descriptor: number, offset: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.subarray(0, readSync(descriptor, bytes, 0, length, offset));
}
