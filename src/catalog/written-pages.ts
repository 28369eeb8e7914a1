import path from 'node:path';
import { isRecord, readData } from '../files/data.ts';
import { once } from '../files/once.ts';
import { readText } from '../files/text.ts';
import { type FrontMatter, readFrontMatter } from '../markdown/front-matter.ts';
import { createPageReader, type WrittenPage } from '../markdown/page.ts';
import { reporting } from '../problems/problem.ts';
import type { ApiReference } from '../reference/generated.ts';
import { withoutSlotMarks } from './body.ts';
import type { CatalogDraft } from './draft.ts';
import type { Categories } from './folder-nav.ts';
import type { OpenVersion } from './references.ts';
import { titleFromName } from './titles.ts';
import { parentPath } from './urls.ts';
import type { PageFile, VersionLayout } from './version-layout.ts';

export interface ReadPage extends PageFile {
  /** The path that the file's name gives, before any `slug`. */
  readonly place: string;
  readonly frontMatter: FrontMatter;
  readonly content: WrittenPage;
  title(): string;
}

/** Reads each page's text and front matter. Nothing is rendered yet. */
export function readPages(
  catalog: CatalogDraft,
  { version, layout }: OpenVersion,
  apis: readonly ApiReference[],
): ReadPage[] {
  const { config, cache, highlighter, isUnseen, documents, report } = catalog;
  const read = createPageReader({
    config,
    cache,
    highlighter,
    isUnseen,
    documents,
    version,
    partialsDirs: layout.partialsDirs,
    apis,
  });
  return layout.pages.map((page) => {
    // A page with a mistake keeps its URL, so that the links to it are not reported as well.
    const text = withoutSlotMarks(reporting(report, () => readText(page.file)) ?? '');
    const frontMatter = reporting(report, () => readFrontMatter(page.file.name, text)) ?? readFrontMatter('', '');
    const content = read(page.file, text, frontMatter);
    const fallback = (): string => (page.path ? titleFromName(path.posix.basename(page.path)) : version.product.title);
    const title = once(() => content.title() ?? fallback());
    return { ...page, place: page.path, path: pathWithSlug(page, frontMatter.slug), frontMatter, content, title };
  });
}

/** A slug with a slash starts at the version's root, as in Starlight; a bare name renames, as in Docusaurus. */
function pathWithSlug({ path: place }: PageFile, slug: string | undefined): string {
  if (slug === undefined) return place;
  const isFromRoot = slug.includes('/') && !slug.startsWith('.');
  return path.posix.join('/', isFromRoot ? '' : parentPath(place), slug.replaceAll('\\', '/')).replace(/^\/|\/$/g, '');
}

export function readCategories({ report }: CatalogDraft, { assets }: VersionLayout): Categories {
  const files = assets.filter((asset) => /(?:^|\/)_category_\.(?:json|ya?ml)$/.test(asset.path));
  return new Map(
    files.map((asset) => {
      const value = reporting(report, () => readData(asset.file).value);
      const { label, position } = isRecord(value) ? value : {};
      const order = typeof position === 'number' ? position : undefined;
      return [parentPath(asset.path), { label: typeof label === 'string' ? label : undefined, order }];
    }),
  );
}
