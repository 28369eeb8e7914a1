import type { Candidate } from './candidates.ts';
import { isIdentifier, type Query } from './query.ts';

export interface Rankable extends Pick<Candidate, 'score' | 'exact'> {
  /** From the product that is being read. */
  readonly isOwn: boolean;
}

/** An ordinary word that more pages than this define, such as `name`, is more likely meant as a topic. */
const FEW = 3;
const COMMON_TERM_BOOST = 1.2;

/** Pages named by the query, then those that define it, then the rest by score; the reader's product first. */
export function rank<Item extends Rankable>(items: readonly Item[], query: Query): Item[] {
  const isTerm = isIdentifier(query) || items.filter(({ exact }) => exact === 'term').length <= FEW;
  const tier = ({ exact }: Item): number => (exact === 'name' ? 2 : exact && isTerm ? 1 : 0);
  const score = (item: Item): number => item.score * (item.exact ? COMMON_TERM_BOOST : 1);
  const sorted = items.toSorted((a, b) => tier(b) - tier(a) || score(b) - score(a));

  const own = sorted.filter(({ isOwn }) => isOwn);
  const others = sorted.filter(({ isOwn }) => !isOwn);
  // What the reader asked for by name must not be buried under pages of their product that only mention it.
  const better = others.filter((item) => own[0] && tier(item) > tier(own[0])).slice(0, 2);
  return [...own.slice(0, 1), ...better, ...own.slice(1), ...others.slice(better.length)];
}
