import type { NavNode, Page, Version } from '../catalog/model.ts';
import { toHref } from '../catalog/urls.ts';
import { textOfHtml } from '../html/escape.ts';
import { type PageMeta, TRAIL_SEPARATOR } from './layout.ts';

/** All that the index of a page depends on, as plain data that can cross to another thread. */
export interface Entry {
  readonly meta: PageMeta;
  /** What else the page is called: in the browser's title bar, or in front matter. */
  readonly otherNames: readonly string[];
  readonly html: string;
}

interface Place {
  readonly groups: readonly string[];
  readonly method?: string;
}

/** Renders the pages of a version. The list of changes is left out, because it only repeats their titles. */
export function entriesOf(version: Version): Entry[] {
  const places = new Map<string, Place>();
  for (const { nav } of version.sections) findPlaces(nav, [], places);
  return [...version.pages.values()]
    .filter((page) => page.kind !== 'changes')
    .map((page) => entryOf(page, places.get(page.path)));
}

function findPlaces(nodes: readonly NavNode[], groups: readonly string[], places: Map<string, Place>): void {
  for (const node of nodes) {
    if (node.kind === 'group') findPlaces(node.children, [...groups, textOfHtml(node.html)], places);
    else if (node.kind === 'page' && !places.has(node.path)) places.set(node.path, { groups, method: node.method });
  }
}

function entryOf(page: Page, place: Place | undefined): Entry {
  // A landing page lists other pages, and would turn up in every search for one of them.
  const body = page.kind === 'landing' ? undefined : page.body();
  const title = body?.title ?? page.title;
  const trail = [page.section.id && page.section.title, ...(place?.groups ?? [])].filter(Boolean);
  return {
    meta: {
      href: toHref('', page.url),
      title,
      description: page.description,
      trail: trail.join(TRAIL_SEPARATOR),
      method: place?.method,
    },
    otherNames: [page.title, page.browserTitle ?? title].filter((name) => name !== title),
    html: body?.html ?? '',
  };
}
