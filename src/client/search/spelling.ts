import { distance } from 'fastest-levenshtein';
import { parseQuery, type Query } from './query.ts';

/**
 * The query with its last word finished in the likeliest ways. Pagefind matches the start of a word's stem, so
 * it loses `settings` from `setti` until the word is complete.
 */
export function completions({ words }: Query, known: readonly string[]): string[] {
  const last = words.at(-1) ?? '';
  if (last.length < 3 || known.includes(last)) return [];
  const endings = known.filter((word) => word.startsWith(last)).slice(0, 3);
  return endings.map((word) => words.with(-1, word).join(' '));
}

/** The query with each unknown word changed to the nearest of `known`, or nothing if no word changes. */
export function corrected(query: Query, known: readonly string[]): Query | undefined {
  const phrase = query.phrase.replace(
    /\S+/g,
    (word) => (query.words.includes(word) && nearestWord(word, known)) || word,
  );
  return phrase === query.phrase ? undefined : parseQuery(phrase);
}

function nearestWord(word: string, known: readonly string[]): string | undefined {
  if (word.length < 4) return undefined;
  const swaps = new Set(
    Array.from(word.slice(1), (next, at) => word.slice(0, at) + next + word[at] + word.slice(at + 2)),
  );
  let limit = word.length < 8 ? 2 : 3;
  let best: string | undefined;
  for (const candidate of known) {
    if (candidate === word) return undefined;
    if (Math.abs(candidate.length - word.length) >= limit) continue;
    // Two letters in the wrong order are one slip, though they take two edits.
    const edits = swaps.has(candidate) ? 1 : distance(word, candidate);
    if (edits < limit) [limit, best] = [edits, candidate];
  }
  return best;
}
