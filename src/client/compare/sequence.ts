import { diffArrays } from 'diff';
import type { Span } from './run.ts';

/** Past this many edits, finding the fewest would stall the page, and the whole is taken as replaced. */
const MAX_EDITS = 2000;

/** A place where two lists differ. Either span may be empty. */
export interface Hunk {
  readonly before: Span;
  readonly after: Span;
}

export function hunksBetween(before: string[], after: string[]): Hunk[] {
  const parts = diffArrays(before, after, { maxEditLength: MAX_EDITS });
  if (!parts) return [{ before: { start: 0, end: before.length }, after: { start: 0, end: after.length } }];
  const hunks: Hunk[] = [];
  let [was, now, isOpen] = [0, 0, false];
  for (const { added, removed, count } of parts) {
    const open = isOpen && (added || removed) ? hunks.pop() : undefined;
    const starts = [open?.before.start ?? was, open?.after.start ?? now] as const;
    if (!added) was += count;
    if (!removed) now += count;
    isOpen = added || removed;
    if (isOpen) hunks.push({ before: { start: starts[0], end: was }, after: { start: starts[1], end: now } });
  }
  return hunks;
}

export function sizeOf({ start, end }: Span): number {
  return end - start;
}

export function within<T>(items: readonly T[], { start, end }: Span): T[] {
  return items.slice(start, end);
}
