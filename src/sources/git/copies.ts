import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { digest } from '../../files/digest.ts';
import { toPosix } from '../../files/source-file.ts';
import { type Repository, readBlobs } from './repository.ts';
import type { StoredFile } from './snapshot.ts';

export interface Copy {
  readonly ref: string;
  /** By path from the repository's root. */
  readonly files: ReadonlyMap<string, StoredFile>;
}

const UNFINISHED = 'unfinished-';
/** An unfinished copy that is younger than this may belong to a build that is still running. */
const ABANDONED_AFTER_MS = 60 * 60 * 1000;

/**
 * Gives each copy a folder in `store` that holds exactly its files, and removes all others. A folder is named
 * for its content and appears whole or not at all, so builds may share the store.
 */
export async function writeCopies(repository: Repository, copies: readonly Copy[], store: string): Promise<string[]> {
  fs.mkdirSync(store, { recursive: true });
  const realStore = fs.realpathSync.native(store);
  const placed = copies.map((copy) => ({ ...copy, dir: path.join(realStore, nameOf(copy)) }));
  const dirs = placed.map(({ dir }) => dir);
  prune(realStore, new Set(dirs));
  const needed = placed
    .filter(({ dir, files }) => !isIntact(dir, files))
    .map((copy) => ({ ...copy, draft: fs.mkdtempSync(path.join(realStore, UNFINISHED)) }));
  try {
    await writeDrafts(repository, needed);
    for (const { draft, dir, files } of needed) moveIntoPlace(draft, dir, files);
  } finally {
    for (const { draft } of needed) remove(draft);
  }
  return dirs;
}

function nameOf({ ref, files }: Copy): string {
  return digest(JSON.stringify([ref, Array.from(files, ([name, { id }]) => [name, id])]));
}

async function writeDrafts(repository: Repository, drafts: readonly (Copy & { draft: string })[]): Promise<void> {
  const targets = drafts.flatMap(({ draft, files }) =>
    Array.from(files, ([name, { id }]) => ({ id, file: path.join(draft, name) })),
  );
  for (const dir of new Set(targets.map(({ file }) => path.dirname(file)))) fs.mkdirSync(dir, { recursive: true });
  const targetsById = Map.groupBy(targets, ({ id }) => id);
  for await (const [id, content] of readBlobs(repository, targetsById.keys())) {
    for (const { file } of targetsById.get(id) ?? []) fs.writeFileSync(file, content);
  }
}

function moveIntoPlace(draft: string, dir: string, files: Copy['files']): void {
  // Another build may have finished the same copy meanwhile, and be reading it.
  if (isIntact(dir, files)) return;
  remove(dir);
  try {
    fs.renameSync(draft, dir);
  } catch (error) {
    if (!isIntact(dir, files)) throw error;
  }
}

/** Compares content, not dates or sizes: a cache that CI restored or someone edited must not change the site. */
function isIntact(dir: string, files: Copy['files']): boolean {
  try {
    const entries = fs.readdirSync(dir, { recursive: true, withFileTypes: true }).filter((e) => !e.isDirectory());
    return (
      entries.length === files.size &&
      entries.every((entry) => {
        const file = path.join(entry.parentPath, entry.name);
        const expected = files.get(toPosix(file.slice(dir.length + 1)));
        return expected !== undefined && entry.isFile() && isBlob(fs.readFileSync(file), expected.id);
      })
    );
  } catch {
    return false;
  }
}

function isBlob(content: Buffer, id: string): boolean {
  const hash = createHash(id.length === 40 ? 'sha1' : 'sha256');
  return hash.update(`blob ${content.length}\0`).update(content).digest('hex') === id;
}

function prune(store: string, used: ReadonlySet<string>): void {
  for (const name of fs.readdirSync(store)) {
    const dir = path.join(store, name);
    const age = Date.now() - (fs.lstatSync(dir, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    if (!used.has(dir) && (!name.startsWith(UNFINISHED) || age > ABANDONED_AFTER_MS)) remove(dir);
  }
}

function remove(dir: string): void {
  fs.rmSync(dir, { recursive: true, force: true });
}
