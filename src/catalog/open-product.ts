import type { Config } from '../config/schema.ts';
import type { ProductSource } from '../sources/find-products.ts';
import type { SectionDraft, VersionDraft } from './draft.ts';
import type { Product, Version } from './model.ts';
import type { OpenVersion } from './references.ts';
import { defaultSectionTitle, titleFromName } from './titles.ts';
import { isUnder } from './urls.ts';
import { layOutVersion, type VersionLayout } from './version-layout.ts';
import { nameVersion, newestFirst } from './version-order.ts';

export interface OpenProduct {
  readonly product: Product;
  readonly versions: readonly OpenVersion[];
}

/** A product with its versions in order and its written sections, but no pages yet. */
export function openProduct(source: ProductSource, config: Config): OpenProduct {
  const prefix = (source.config.path ?? source.id).split('/').filter(Boolean).join('/');
  const versions: Version[] = [];
  const product: Product = {
    id: source.id,
    title: source.config.title ?? (source.id ? titleFromName(source.id) : config.title),
    prefix: prefix && `/${prefix}`,
    config: source.config,
    versions,
  };
  const named = source.versions
    .map((listed) => ({ listed, ...nameVersion(listed.source.name, source.versions.length > 1) }))
    .sort(newestFirst);
  const latest = named.find(({ prerelease }) => !prerelease) ?? named[0];

  const opened = named.map((entry): OpenVersion => {
    const own = layOutVersion(entry.listed);
    const layout = entry === latest && source.loose ? withLooseFiles(own, layOutVersion(source.loose)) : own;
    const version: VersionDraft = {
      product,
      name: entry.name,
      prerelease: entry.prerelease,
      isLatest: entry === latest,
      source: entry.listed.source,
      hasNavData: layout.navData.size > 0,
      sections: writtenSections(product, layout),
      pages: new Map(),
      assets: new Map(),
      operations: new Map(),
      redirectsFile: layout.redirects,
    };
    versions.push(version);
    return { version, layout };
  });
  return { product, versions: opened };
}

/** A README beside the version folders is usually about the repository, so it gives way to the version's home. */
function withLooseFiles(own: VersionLayout, loose: VersionLayout): VersionLayout {
  const hasHome = own.pages.some((page) => page.path === '');
  return {
    ...own,
    pages: [...own.pages, ...loose.pages.filter(({ file }) => !(hasHome && /(?:^|\/)readme\.\w+$/i.test(file.name)))],
    assets: [...loose.assets.filter(({ path }) => !own.assets.some((asset) => asset.path === path)), ...own.assets],
    apis: [...own.apis, ...loose.apis],
    providers: [...own.providers, ...loose.providers],
    redirects: own.redirects ?? loose.redirects,
  };
}

function writtenSections(product: Product, layout: VersionLayout): SectionDraft[] {
  const configured = Object.keys(product.config.sections).filter((id) =>
    layout.pages.some((page) => isUnder(page.path, id)),
  );
  const ids = new Set(['', ...configured, ...layout.navData.keys()]);
  return Array.from(ids, (id) => ({ id, title: defaultSectionTitle(id), nav: [] }));
}

/** Applies the configured titles and order. The rest go from the introductory to the reference. */
export function arrangeSections({ product, sections, pages }: VersionDraft): void {
  const titles = new Map(Object.entries(product.config.sections));
  const order = [...new Set([...(titles.has('') ? [] : ['']), ...titles.keys(), 'intro', 'docs'])];
  const rank = ({ id }: SectionDraft): number =>
    order.includes(id) ? order.indexOf(id) : order.length + Number(/^(?:api|internals)/.test(id));
  const hasOnlyHome = ![...pages.values()].some((page) => page.path && !page.section.id);
  for (const section of sections) {
    section.title = titles.get(section.id) ?? (!section.id && hasOnlyHome ? 'Overview' : section.title);
  }
  sections.sort((a, b) => rank(a) - rank(b));
}
