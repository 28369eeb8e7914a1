import type { Cache } from '../cache/cache.ts';
import { changesPage } from '../changes/index.ts';
import { type Config, DEFAULT_TITLE } from '../config/schema.ts';
import { once } from '../files/once.ts';
import type { Highlighter } from '../highlight/highlighter.ts';
import type { Links } from '../links/links.ts';
import { problem, type Report, startOf } from '../problems/problem.ts';
import { landingBody } from '../site/landing.ts';
import type { ProductSource } from '../sources/find-products.ts';
import { addPage, type CatalogDraft, isFree, type VersionDraft } from './draft.ts';
import { fillVersion, generatedPage } from './fill-version.ts';
import type { Catalog, Page } from './model.ts';
import { arrangeSections, type OpenProduct, openProduct } from './open-product.ts';
import { generateReferences, type References } from './references.ts';

export interface CatalogOptions {
  readonly cache: Cache;
  readonly highlighter: Highlighter;
  readonly report: Report;
  readonly isUnseen: boolean;
  readonly includeDrafts: boolean;
  /** Called only once the catalog is whole. */
  readonly counterpart: Links['counterpart'];
}

/** Gives every page of every version its URL and its place in a sidebar. Bodies render later, on demand. */
export async function buildCatalog(
  config: Config,
  sources: readonly ProductSource[],
  options: CatalogOptions,
): Promise<Catalog> {
  const draft: CatalogDraft = {
    ...options,
    config,
    documents: new Map(),
    pages: new Map(),
    assets: new Map(),
    generatedFiles: new Map(),
  };
  const opened: OpenProduct[] = [];
  for (const source of sources) {
    const open = openProduct(source, config);
    const references = await generateReferences(draft, source, open.versions);
    for (const version of open.versions) {
      fillVersion(draft, version, references.get(version.version) as References);
      arrangeSections(version.version);
    }
    if (open.versions.length && !isDisplacedRoot(open, opened)) opened.push(open);
  }
  if (!draft.pages.size && !sources.some((source) => source.config.apis)) reportNoContent(opened, options.report);

  const { pages, assets, generatedFiles } = draft;
  const products = opened.map(({ product }) => product);
  const catalog: Catalog = { config: withApiTitle(config, pages), products, pages, assets, generatedFiles };
  // The root goes last in the menu but first here, since it owns the site's home.
  for (const { versions } of opened.toSorted((a, b) => Number(!b.product.id) - Number(!a.product.id))) {
    for (const [index, { version }] of versions.entries()) {
      addLandingPages(draft, version, catalog);
      const previous = versions[index + 1]?.version;
      if (!previous) continue;
      const context = {
        base: config.base,
        cache: options.cache,
        counterpart: options.counterpart,
        isFree: (path: string) => isFree(draft, version, path),
      };
      addPage(draft, version, generatedPage(changesPage(version, previous, context)));
    }
  }
  return catalog;
}

/** An empty root has no part to play when a product has taken the site's root for itself. */
function isDisplacedRoot({ product }: OpenProduct, others: readonly OpenProduct[]): boolean {
  const isEmpty = product.versions.every(
    (version) => !version.pages.size && ![...version.assets.values()].some((asset) => asset.isPublic),
  );
  return !product.id && isEmpty && others.some((other) => !other.product.prefix);
}

function reportNoContent(opened: readonly OpenProduct[], report: Report): void {
  const hasUnreadableApi = opened.some(({ versions }) =>
    versions.some(({ layout }) => layout.apis.length + layout.providers.length),
  );
  if (hasUnreadableApi) return;
  const message =
    'The content root has no page to publish. Add an index.md or an openapi.yaml, or run "portolan init".';
  report(problem('no-content', startOf('.'), message));
}

/** A site that is one API description is named after it. */
function withApiTitle(config: Config, pages: ReadonlyMap<string, Page>): Config {
  if (!config.singleFile || config.title !== DEFAULT_TITLE) return config;
  return { ...config, title: pages.get('/api-docs/')?.title ?? config.title };
}

function addLandingPages(draft: CatalogDraft, version: VersionDraft, catalog: Catalog): void {
  for (const { id, title } of version.sections) {
    if (!isFree(draft, version, id)) continue;
    const { product } = version;
    const page = addPage(draft, version, {
      path: id,
      folder: id,
      kind: 'landing',
      description: id ? undefined : product.config.description,
      title: () => (id ? title : product.id ? product.title : catalog.config.title),
      body: once(() => landingBody(page as Page, catalog)),
    });
  }
}
