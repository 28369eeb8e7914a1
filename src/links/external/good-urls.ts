import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const FORMAT = 1;
const FILE = 'external-links.json';
const HOUR_MS = 3_600_000;

/** When each URL last answered well, for those that did so within `hours`. A damaged file is an empty one. */
export function readGoodUrls(dir: string | undefined, hours: number): Map<string, number> {
  if (!dir) return new Map();
  try {
    const { format, checked } = JSON.parse(readFileSync(path.join(dir, FILE), 'utf8'));
    const isFresh = (time: number): boolean => time <= Date.now() && Date.now() - time < hours * HOUR_MS;
    return new Map(format === FORMAT ? Object.entries<number>(checked).filter(([, time]) => isFresh(time)) : []);
  } catch {
    return new Map();
  }
}

export function writeGoodUrls(dir: string | undefined, checked: ReadonlyMap<string, number>): void {
  if (!dir) return;
  const file = path.join(dir, FILE);
  try {
    mkdirSync(dir, { recursive: true });
    writeFileSync(`${file}.${process.pid}`, JSON.stringify({ format: FORMAT, checked: Object.fromEntries(checked) }));
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // Without it, the next check only takes longer.
  }
}
