import { all, one } from '../dom.ts';

/** An entry of the version switcher. */
export interface VersionChoice {
  readonly name: string;
  readonly label: string;
  readonly href: string;
  readonly state: string;
}

export interface PageContent {
  readonly title: HTMLElement;
  readonly content: HTMLElement;
}

/** Controls would be dead in a comparison, and request samples repeat what the fields say in every language. */
const LEFT_OUT = 'script, [data-api]';

/** Newest first. */
export function versionChoices(): VersionChoice[] {
  return all<HTMLAnchorElement>('.versions a[data-version][data-state]').map((link) => ({
    name: link.dataset.version ?? '',
    label: one('b', link)?.textContent ?? '',
    href: link.href,
    state: link.dataset.state ?? '',
  }));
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
