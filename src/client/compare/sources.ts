import { all, one } from '../dom.ts';

/** An entry of the version switcher. */
export interface VersionChoice {
  readonly name: string;
  readonly label: string;
  readonly href: string;
  /** `current`, `same`, `different`, `absent` or `moved`. */
  readonly state: string;
}

export interface PageContent {
  readonly title: HTMLElement;
  readonly content: HTMLElement;
}

/** Controls would be dead in a comparison, and request samples repeat what the fields say in every language. */
const LEFT_OUT = 'script, [data-api]';

/** Newest first. A page that moved without a redirect is absent to the switcher, so `with` may say where it was. */
export function versionChoices(query: URLSearchParams): VersionChoice[] {
  return all<HTMLAnchorElement>('.versions a[data-version][data-state]').map((link) => {
    const { version: name = '', state = '' } = link.dataset;
    const label = one('b', link)?.textContent ?? name;
    const former = name === query.get('compare') && state !== 'current' && query.get('with');
    return former ? { name, label, href: former, state: 'moved' } : { name, label, href: link.href, state };
  });
}

/**
 * A page as it was built, before any script changed it. `href` may come from a shared link, so anything but a
 * page of this product in `version` is refused.
 */
export async function fetchPage(href: string, version: string): Promise<PageContent> {
  const response = await fetch(href, { mode: 'same-origin' });
  const isPage = response.ok && response.headers.get('content-type')?.includes('html');
  const page = new DOMParser().parseFromString(isPage ? await response.text() : '', 'text/html');
  const { product, version: found } = page.documentElement.dataset;
  const [title, content] = [one('main h1', page), one('[data-content]', page)];
  if (!content || found !== version || product !== document.documentElement.dataset.product) {
    throw new Error(`${href} is not a page of ${version}`);
  }
  for (const part of all(LEFT_OUT, content)) part.remove();
  return { title: title ?? page.createElement('h1'), content };
}
