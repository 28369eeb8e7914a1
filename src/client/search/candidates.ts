import { fold, nameKey } from '../../search/names.ts';
import type { Fragment, Index, PagefindResult } from './pagefind.ts';
import type { Query } from './query.ts';

/** A page that may answer the query, known before any of its text is loaded. */
export interface Candidate {
  readonly score: number;
  /** The query is exactly the page's name, or a term that it defines. */
  readonly exact?: 'name' | 'term';
  /** Nothing, if the page turns out not to match. */
  load(): Promise<Fragment | undefined>;
}

/** How many of the best results must fail to match before the rest are taken to fail too. */
const PROBES = 2;

export async function candidatesIn(index: Index, query: Query): Promise<Candidate[]> {
  const words = query.words.join(' ');
  const [found, keyed] = await Promise.all([
    index.search(query.isPhrase ? `"${words}"` : words),
    index.search(nameKey(query.text)),
  ]);

  const byId = new Map(found.map((result) => [result.id, result]));
  const exact: Candidate[] = [];
  for (const result of keyed) {
    const fields = result.matchedMetaFields ?? [];
    if (!fields.includes('names') && !fields.includes('terms')) continue;
    const { score, data } = byId.get(result.id) ?? { ...result, score: 0 };
    byId.delete(result.id);
    exact.push({ score, exact: fields.includes('names') ? 'name' : 'term', load: data });
  }

  const load = checkedLoader(index, query);
  const others = [...byId.values()].map((result): Candidate => ({ score: result.score, load: () => load(result) }));
  for (const candidate of others.slice(0, PROBES)) if (await candidate.load()) return [...exact, ...others];
  return exact;
}

/**
 * Pagefind drops a word that its index lacks, or settles for the longest start of it that is there, so that
 * `xyzzy` finds every page with an `x`. A page counts only if it has each word, or another form of that word.
 */
function checkedLoader(index: Index, query: Query): (result: PagefindResult) => Promise<Fragment | undefined> {
  const withStem = new Map<string, Promise<PagefindResult[]>>();
  return async (result) => {
    const fragment = await result.data();
    const { href, title, description, trail, method } = fragment.meta;
    if (!href) return undefined;
    const text = [href, title, description, trail, method, fragment.content]
      .join(' ')
      .normalize('NFKD')
      .toLowerCase()
      .replace(/[^\p{L}\p{N} ]+/gu, '');
    for (const word of query.words) {
      if (text.includes(fold(word))) continue;
      const pages = withStem.get(word) ?? index.search(`"${word}"`);
      withStem.set(word, pages);
      if (!(await pages).some(({ id }) => id === result.id)) return undefined;
    }
    return fragment;
  };
}
