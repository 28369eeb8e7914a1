import type { Candidate } from './candidates.ts';
import { isIdentifier, type Query } from './query.ts';

export interface Rankable extends Pick<Candidate, 'score' | 'exact'> {
  /** From the product that is being read. */
  readonly isOwn: boolean;
}

/** Ordinary words that more pages than this answer to are a topic, and single out none of them. */
const FEW = 2;
const EXACT_BOOST = 1.2;

/** Pages named by the query, then those that define it, then the rest by score; the reader's product first. */
export function rank<Item extends Rankable>(items: readonly Item[], query: Query): Item[] {
  const score = (item: Item): number => item.score * (item.exact ? EXACT_BOOST : 1);
  const byScore = items.toSorted((a, b) => Number(b.isOwn) - Number(a.isOwn) || score(b) - score(a));
  const bestAliases = byScore.filter(({ exact }) => exact === 'aliases').slice(0, FEW);
  const isRare = items.filter(({ exact }) => exact === 'terms' || exact === 'headings').length <= FEW;
  const isSetting = isIdentifier(query);
  const tier = (item: Item): number => {
    if (item.exact === 'names') return 4;
    if (item.exact === 'aliases') return bestAliases.includes(item) ? 3 : 0;
    if (item.exact === 'terms' && isSetting) return 2;
    if (item.exact === 'terms' && query.words.length > 1) return 0;
    return item.exact && isRare ? 1 : 0;
  };
  const sorted = byScore.toSorted((a, b) => tier(b) - tier(a));

  const own = sorted.filter(({ isOwn }) => isOwn);
  const others = sorted.filter(({ isOwn }) => !isOwn);
  // What the reader asked for by name must not be buried under pages of their product that only mention it.
  const better = others.filter((item) => own[0] && tier(item) > tier(own[0])).slice(0, 2);
  return [...own.slice(0, 1), ...better, ...own.slice(1), ...others.slice(better.length)];
}
