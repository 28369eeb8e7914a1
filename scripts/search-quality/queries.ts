import { digest } from '../../src/files/digest.ts';
import type { BuiltPage } from './pages.ts';

export interface Question {
  readonly query: string;
  readonly page: BuiltPage;
}

/** Up to `count` queries of each kind, each with the page that it was taken from. */
export function questionsFor(pages: readonly BuiltPage[], seed: string, count: number): Map<string, Question[]> {
  const each = (queriesOf: (page: BuiltPage) => readonly string[]): Question[] =>
    pages.flatMap((page) => [...new Set(queriesOf(page))].filter(Boolean).map((query) => ({ query, page })));
  const titles = each(({ title }) => [title]);
  const retyped = (change: (title: string) => string | undefined): Question[] =>
    onOnePage(onOnePage(titles).map(({ query, page }) => ({ query: change(query) ?? '', page })));

  const kinds: Record<string, Question[]> = {
    title: titles,
    setting: onOnePage(each(({ settings }) => settings)),
    'operation path': each(({ endpoint }) => [endpoint ?? '']),
    heading: onOnePage(each(({ headings }) => headings.filter((heading) => heading.includes(' ')))),
    'title, words reversed': retyped(reversed),
    'title, unfinished': retyped((title) => (/ \p{L}{6,}$/u.test(title) ? title.slice(0, -3) : undefined)),
    'title, misspelt': retyped(misspelt),
  };
  const draw = ({ query, page }: Question): string => digest(`${seed} ${query} ${page.url}`);
  return new Map(
    Object.entries(kinds).map(([kind, all]) => [
      kind,
      all.toSorted((a, b) => (draw(a) < draw(b) ? -1 : 1)).slice(0, count),
    ]),
  );
}

function onOnePage(questions: readonly Question[]): Question[] {
  const groups = Map.groupBy(questions, ({ query }) => query.toLowerCase());
  return [...groups].flatMap(([query, group]) => (query && group.length === 1 ? group : []));
}

function reversed(title: string): string | undefined {
  const words = title.split(' ');
  return words.length > 1 ? words.reverse().join(' ') : undefined;
}

/** Swaps the third and fourth letters of the first long word. */
function misspelt(title: string): string | undefined {
  const changed = title.replace(/(?<!\S)(\p{L}{2})(\p{L})(\p{L})(?=\p{L}{2,}(?!\S))/u, '$1$3$2');
  return changed === title ? undefined : changed;
}
