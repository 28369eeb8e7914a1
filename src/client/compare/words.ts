import { PICTURE, type Span } from './run.ts';
import { type Hunk, hunksBetween, sizeOf } from './sequence.ts';

/** A picture, a character of a script that has no spaces, a word or number, or a lone symbol. */
const TOKEN =
  /\uFFFC[^\uFFFC]*\uFFFC|[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]|(?:(?![\p{sc=Han}\p{sc=Hira}\p{sc=Kana}])[\p{L}\p{M}\p{N}_]|['’.-](?=\w)(?<=\w.))+|\S/gu;
const WORD = /[\p{L}\p{N}]/u;

/** What is the same between two edits is told as part of them when it is this short. */
const MAX_TOKENS_BETWEEN = 2;

export function wordsOf(text: string): string[] {
  return text.match(TOKEN)?.filter((token) => WORD.test(token) || token.startsWith(PICTURE)) ?? [];
}

/** Where two texts differ, word by word, as offsets into them. White space is never a difference. */
export function wordHunks(before: string, after: string): Hunk[] {
  const [was, now] = [[...before.matchAll(TOKEN)], [...after.matchAll(TOKEN)]];
  const hunks = hunksBetween(
    was.map(([token]) => token),
    now.map(([token]) => token),
  );
  return joinClose(hunks).map((hunk) => ({
    before: offsets(was, hunk.before),
    after: offsets(now, hunk.after),
  }));
}

/** A rewritten sentence would otherwise be cut up by every "a" and "the" that both versions happen to have. */
function joinClose(hunks: readonly Hunk[]): Hunk[] {
  const joined: Hunk[] = [];
  for (let hunk of hunks) {
    for (let last = joined.at(-1); last && belongTogether(last, hunk); last = joined.at(-1)) {
      joined.pop();
      hunk = {
        before: { start: last.before.start, end: hunk.before.end },
        after: { start: last.after.start, end: hunk.after.end },
      };
    }
    joined.push(hunk);
  }
  return joined;
}

function belongTogether(first: Hunk, second: Hunk): boolean {
  const between = second.after.start - first.after.end;
  const sizes = [first, second].map(({ before, after }) => Math.max(sizeOf(before), sizeOf(after)));
  const isRewrite = sizeOf(first.before) + sizeOf(second.before) > 0 && sizeOf(first.after) + sizeOf(second.after) > 0;
  return isRewrite && between <= MAX_TOKENS_BETWEEN && Math.min(...sizes) > between && Math.max(...sizes) > 2 * between;
}

/** An empty span sits at the end of the token before it. */
function offsets(tokens: readonly RegExpExecArray[], { start, end }: Span): Span {
  const last = tokens[end - 1];
  const stop = last ? last.index + last[0].length : 0;
  return { start: start < end ? (tokens[start]?.index ?? 0) : stop, end: stop };
}

/** The share of their words that two texts have in common, from 0 to 1. */
export function likeness(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  const [fewer, more] = a.size < b.size ? [a, b] : [b, a];
  let shared = 0;
  for (const word of fewer) if (more.has(word)) shared++;
  // A short text that grew is still that text, so its own share counts for as much as the overall one.
  return shared && (shared / fewer.size + (2 * shared) / (a.size + b.size)) / 2;
}
