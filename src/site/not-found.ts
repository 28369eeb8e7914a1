import type { Catalog } from '../catalog/model.ts';
import { toHref } from '../catalog/urls.ts';
import { escapeHtml } from '../html/escape.ts';
import type { RenderedFile } from '../output/output-file.ts';
import { hashedFile } from './hashed-file.ts';
import { hrefOf, productHomes } from './places.ts';

export const NOT_FOUND_TITLE = 'Page not found';

/** `[url, title]` for every page, which the 404 page ranks against the address that was asked for. */
export function pageDirectory(catalog: Catalog): RenderedFile {
  const pages = [...catalog.pages.values()].map(({ url, title }) => [toHref('', url), title]);
  return hashedFile('pages.json', JSON.stringify(pages));
}

/** Hosts serve this at any address, so every URL in it is absolute. */
export function notFoundContent(catalog: Catalog, directory: RenderedFile): string {
  const { base } = catalog.config;
  const products = productHomes(catalog).map(
    ({ product, home }) => `<a class="button" href="${hrefOf(base, home)}">${escapeHtml(product.title)}</a>`,
  );
  return (
    '<p class="lead">There is nothing at this address. The page may have moved, or belong to another version.</p>' +
    '<button class="search-button needs-js" data-search><span>Search the documentation</span></button>' +
    `<div class="nearest" data-nearest="${hrefOf(base, directory)}"></div>` +
    `<h2>Start again</h2><p class="starts"><a class="button" href="${escapeHtml(base)}/">Home</a>${products.join('')}</p>`
  );
}
