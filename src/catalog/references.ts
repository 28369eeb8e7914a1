import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { withApiHistory } from '../changes/index.ts';
import { findInside, isWithin, type SourceFile, type SourceRoot, sourceFile } from '../files/source-file.ts';
import { createProse } from '../markdown/prose.ts';
import { problem } from '../problems/problem.ts';
import type { ApiReference, GeneratedSection, GeneratorContext } from '../reference/generated.ts';
import { type ProductSource, rootFor } from '../sources/find-products.ts';
import type { CatalogDraft, VersionDraft } from './draft.ts';
import type { Version } from './model.ts';
import { defaultSectionTitle } from './titles.ts';
import { fileUrl, pageUrl, toHref } from './urls.ts';
import type { VersionLayout } from './version-layout.ts';

export interface OpenVersion {
  readonly version: VersionDraft;
  readonly layout: VersionLayout;
}

/** The generated sections of one version, by id. */
export interface References {
  readonly apis: Map<string, ApiReference>;
  readonly providers: Map<string, GeneratedSection>;
}

interface ApiFile {
  readonly file: SourceFile;
  readonly root: SourceRoot;
}

/** Generates the API and provider sections of a product's versions, which come newest first. */
export async function generateReferences(
  catalog: CatalogDraft,
  product: ProductSource,
  versions: readonly OpenVersion[],
): Promise<Map<Version, References>> {
  const { config, cache, report, isUnseen } = catalog;
  const references = new Map<Version, References>();
  const histories = new Map<string, Parameters<typeof withApiHistory>[0][number][]>();
  const prose = createProse(catalog.highlighter);
  const store = { cache, isCompared: versions.length > 1 };

  const openSection = (version: VersionDraft, section: string): GeneratorContext => {
    if (!version.sections.some(({ id }) => id === section)) {
      version.sections.push({ id: section, title: defaultSectionTitle(section), nav: [] });
    }
    return {
      section,
      href: (target, anchor) => toHref(config.base, pageUrl(version, target), anchor),
      fileHref: (target) => toHref(config.base, fileUrl(version, target)),
      prose,
      codeBlock: catalog.highlighter.block,
      isUnseen,
    };
  };

  const files = versions.map((open) => apiFiles(catalog, open));
  reportMissingApis(catalog, product, files);
  for (const [index, { version, layout }] of versions.entries()) {
    const own: References = { apis: new Map(), providers: new Map() };
    references.set(version, own);
    for (const [section, { file, root }] of files[index] ?? []) {
      const { apiReference, loadApi } = await import('../reference/openapi/index.ts');
      const api = await loadApi(file, { root, remoteRefs: config.remoteRefs, cache, report });
      if (!api) continue;
      const context = openSection(version, section);
      histories.set(section, [
        { version, api, reference: apiReference(api, context, store), context },
        ...(histories.get(section) ?? []),
      ]);
    }
    if (!layout.providers.length) continue;
    const { providerSection } = await import('../reference/provider/index.ts');
    const providers = providerSection(layout.providers, openSection(version, 'providers'), report);
    if (providers) own.providers.set('providers', providers);
  }
  for (const [section, history] of histories) {
    const completed = withApiHistory(history);
    for (const [index, { version, reference }] of history.entries()) {
      references.get(version)?.apis.set(section, completed[index] ?? reference);
    }
  }
  return references;
}

function apiFiles(catalog: CatalogDraft, { version, layout }: OpenVersion): Map<string, ApiFile> {
  const found = new Map<string, ApiFile>();
  const configured = version.product.config.apis;
  for (const [section, name] of Object.entries(configured ?? {})) {
    const file = findConfigured(catalog, version, name);
    if (file) found.set(section.replace(/^\/+|\/+$/g, ''), file);
  }
  const isTaken = (file: SourceFile): boolean => [...found.values()].some((api) => api.file.path === file.path);
  const nameOf = (file: SourceFile): string => path.basename(file.path).replace(/\.?(?:openapi|swagger)\.\w+$/, '');
  for (const file of layout.apis.toSorted((a, b) => Number(!nameOf(b)) - Number(!nameOf(a)))) {
    if (isTaken(file) || (configured && found.has('api-docs'))) continue;
    // `openapi.json` beside `openapi.yaml` is one API in two spellings.
    const section = found.has('api-docs') && nameOf(file) ? `api-docs-${nameOf(file)}` : 'api-docs';
    if (!found.has(section)) found.set(section, { file, root: version.source.root });
  }
  return found;
}

/** The owner may name a file anywhere on disk. Its `$ref`s stay in the product's repository, or else its own folder. */
function findConfigured({ config }: CatalogDraft, { source, product }: Version, name: string): ApiFile | undefined {
  const wanted = path.resolve(source.dir, name);
  if (source.ref || isWithin(source.root.dir, wanted)) {
    const file = findInside(source.root, wanted);
    return typeof file === 'object' ? { file, root: source.root } : undefined;
  }
  if (!existsSync(wanted)) return undefined;
  const real = realpathSync.native(wanted);
  const repository = product.config.git && path.resolve(config.dir, product.config.git.repo);
  const root = rootFor(config, repository && isWithin(repository, real) ? repository : path.dirname(real));
  return { file: sourceFile(root, real), root };
}

/** A version may predate an API, so a file is missed only when no version has it. */
function reportMissingApis(
  catalog: CatalogDraft,
  product: ProductSource,
  found: readonly Map<string, ApiFile>[],
): void {
  for (const [section, name] of Object.entries(product.config.apis ?? {})) {
    if (found.some((files) => files.has(section.replace(/^\/+|\/+$/g, '')))) continue;
    const at = catalog.config.locate([...product.keyPath, 'apis', section]);
    const message = `No version has the file "${name}". Write its path from the version folder.`;
    catalog.report(problem('invalid-api', at, message, { target: name }));
  }
}
