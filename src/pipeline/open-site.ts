import type { Cache } from '../cache/cache.ts';
import { buildCatalog } from '../catalog/build-catalog.ts';
import type { Config } from '../config/schema.ts';
import { createHighlighter, PLAIN_CODE } from '../highlight/highlighter.ts';
import { createLinks } from '../links/index.ts';
import type { Links } from '../links/links.ts';
import type { Report } from '../problems/problem.ts';
import { loadRedirects } from '../redirects/index.ts';
import { findProducts } from '../sources/find-products.ts';
import type { Site } from './site.ts';

export interface OpenOptions {
  readonly cache: Cache;
  readonly report: Report;
  /** Set for a check. Bodies then have their links, ids and problems, but no text. */
  readonly isUnseen?: boolean;
  /** A writable folder, for the files of versions that come from git. */
  readonly workDir: string;
  readonly drafts?: boolean;
  /** Whether a URL is served by the owner's own Astro pages. */
  readonly ownUrls?: (url: string) => boolean;
}

/** Reads a site without rendering it. What goes wrong inside a page is in that page's body. */
export async function openSite(config: Config, options: OpenOptions): Promise<Site> {
  const { cache, report, workDir, ownUrls } = options;
  const sources = await findProducts(config, { workDir, report });
  const catalog = await buildCatalog(config, sources, {
    cache,
    report,
    highlighter: options.isUnseen ? PLAIN_CODE : await createHighlighter(),
    isUnseen: options.isUnseen ?? false,
    includeDrafts: options.drafts ?? false,
    counterpart: (page, version) => links.counterpart(page, version),
  });
  const redirects = await loadRedirects(catalog, report);
  const links: Links = createLinks(catalog, redirects, { ownUrls });
  return { catalog, redirects, links };
}
