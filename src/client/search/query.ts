import { fold } from '../../search/names.ts';

export interface Query {
  /** As the reader typed it. */
  readonly text: string;
  /** Each as Pagefind indexes a word: without punctuation, but for underscores. */
  readonly words: readonly string[];
  /** In quotes, which asks for these words in this order. */
  readonly isPhrase: boolean;
}

const LONGEST_QUERY = 16;

export function parseQuery(typed: string): Query {
  const text = typed.trim();
  const words = text
    .toLowerCase()
    .split(/\s+/)
    .map((word) => word.replace(/[^\p{L}\p{M}\p{N}_]+/gu, ''))
    .filter(fold);
  return { text, words: words.slice(0, LONGEST_QUERY), isPhrase: /^["“].+["”]$/.test(text) };
}

/** `auth methods id` from `auth-methods/{id}`: Pagefind finds a compound whole or by its parts, not by a stretch. */
export function inParts({ text }: Query): Query {
  const spaced = text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').replace(/[^\p{L}\p{M}\p{N}]+/gu, ' ');
  // Parts of one letter are not indexed.
  return { ...parseQuery(spaced.replace(/(?<!\S)\w(?!\S)/g, '')), text };
}

/** Written as only the name of a setting, flag or field would be. */
export function isIdentifier({ text }: Query): boolean {
  return !/\s/.test(text) && /_|^-|\w[.-]\w|\p{Ll}\p{Lu}/u.test(text);
}
