import { type ScanResult, scanLines } from './lines.ts';
import { Mask } from './mask.ts';
import type { Edit, Scanner } from './scanner.ts';

export interface ScannedFile extends ScanResult {
  readonly file: number;
  readonly mask: Mask;
  readonly edits: readonly Edit[];
}

/** Finds everything in a file that is not plain Markdown, from `start` on. */
export function scan(options: Pick<Scanner, 'source' | 'file' | 'syntax' | 'evaluate'>, start = 0): ScannedFile {
  const scanner: Scanner = {
    ...options,
    mask: new Mask(options.source, start),
    edits: [],
    searches: new Map(),
    depth: 0,
  };
  const { labels, modules } = scanLines(scanner, start);
  // An import changes what braces mean above it as well as below.
  if (modules.length && options.syntax === 'mdx') return scan({ ...options, syntax: 'module' }, start);
  return { file: options.file, mask: scanner.mask, edits: scanner.edits, labels, modules };
}
