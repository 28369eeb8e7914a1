import { plainConstants } from './javascript.ts';
import { type ScanResult, scanLines } from './lines.ts';
import { Mask } from './mask.ts';
import type { Edit, Scanner } from './scanner.ts';

export interface ScannedFile extends ScanResult {
  readonly file: number;
  readonly mask: Mask;
  readonly edits: readonly Edit[];
}

/** Finds everything in a file that is not plain Markdown, from `start` on. */
export function scan(
  options: Pick<Scanner, 'source' | 'file' | 'syntax' | 'evaluate' | 'constants'>,
  start = 0,
): ScannedFile {
  const scanner: Scanner = {
    ...options,
    mask: new Mask(options.source, start),
    edits: [],
    searches: new Map(),
    depth: 0,
  };
  const { labels, modules } = scanLines(scanner, start);
  // An import changes what braces mean above it as well as below.
  if (modules.length && options.syntax === 'mdx') {
    const constants = plainConstants(modules.map(({ code }) => code).join('\n'));
    return scan({ ...options, syntax: 'module', constants }, start);
  }
  return { file: options.file, mask: scanner.mask, edits: scanner.edits, labels, modules };
}
