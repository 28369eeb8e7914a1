import type { Page } from '../../catalog/model.ts';
import { textOfHtml } from '../../html/escape.ts';

/** The share of phrases that two pages must have in common. Pages made from one template can share most. */
const ALIKE = 0.8;
const ALIKE_WITH_SAME_NAME = 0.4;
/** A phrase on more pages than this is boilerplate, and following it would compare every page with every other. */
const COMMON = 50;

interface Candidate {
  readonly before: Page;
  readonly after: Page;
  readonly score: number;
}

/** Pairs each page that went with the new page that says the same or nearly so, best matches first. */
export function pairByContent(gone: readonly Page[], fresh: readonly Page[]): Map<Page, Page> {
  const pairs = new Map<Page, Page>();
  if (gone.length === 0 || fresh.length === 0) return pairs;
  const taken = new Set<Page>();
  for (const { before, after } of candidates(gone, fresh).sort((a, b) => b.score - a.score)) {
    if (pairs.has(before) || taken.has(after)) continue;
    pairs.set(before, after);
    taken.add(after);
  }
  return pairs;
}

function candidates(gone: readonly Page[], fresh: readonly Page[]): Candidate[] {
  const equalTo = Map.groupBy(fresh, (page) => page.body().fingerprint);
  const sizes = new Map<Page, number>();
  const pagesWith = new Map<string, Page[]>();
  for (const page of fresh) {
    const phrases = phrasesOf(page);
    sizes.set(page, phrases.size);
    for (const phrase of phrases) pagesWith.get(phrase)?.push(page) ?? pagesWith.set(phrase, [page]);
  }
  const isTelling = (phrase: string) => (pagesWith.get(phrase)?.length ?? 0) <= COMMON;
  for (const [phrase, pages] of pagesWith) {
    if (!isTelling(phrase)) for (const page of pages) sizes.set(page, (sizes.get(page) ?? 0) - 1);
  }

  return gone.flatMap((before) => {
    const phrases = [...phrasesOf(before)].filter(isTelling);
    const shared = new Map<Page, number>();
    for (const phrase of phrases) {
      for (const page of pagesWith.get(phrase) ?? []) shared.set(page, (shared.get(page) ?? 0) + 1);
    }
    const likeness = new Map<Page, number>();
    for (const [page, both] of shared) likeness.set(page, (2 * both) / (phrases.length + (sizes.get(page) ?? 0)));
    for (const page of equalTo.get(before.body().fingerprint) ?? []) likeness.set(page, 2);
    return Array.from(likeness).flatMap(([after, share]) => {
      const isNamesake = before.title === after.title || lastName(before) === lastName(after);
      const isAlike = share >= (isNamesake ? ALIKE_WITH_SAME_NAME : ALIKE);
      return isAlike ? [{ before, after, score: share + (isNamesake ? 0.1 : 0) }] : [];
    });
  });
}

/** Every run of three words. */
function phrasesOf(page: Page): Set<string> {
  const words =
    textOfHtml(page.body().html)
      .toLowerCase()
      .match(/\p{sc=Han}|[\p{L}\p{N}]+/gu) ?? [];
  return new Set(words.slice(2).map((word, index) => `${words[index]} ${words[index + 1]} ${word}`));
}

function lastName({ path }: Page): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
