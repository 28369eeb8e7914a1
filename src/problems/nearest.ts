import { distance } from 'fastest-levenshtein';

/** The candidate that `wanted` is most likely a misspelling of, if any is close enough. */
export function nearest(wanted: string, candidates: Iterable<string>): string | undefined {
  const folded = wanted.toLowerCase();
  let limit = Math.max(2, Math.floor(wanted.length / 3)) + 1;
  let best: string | undefined;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) >= limit) continue;
    const edits = distance(folded, candidate.toLowerCase());
    if (edits < limit && edits < wanted.length) {
      limit = edits;
      best = candidate;
    }
  }
  return best;
}
