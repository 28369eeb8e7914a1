import { once } from '../files/once.ts';
import type { GeneratedPage } from '../reference/generated.ts';
import { addPage, type CatalogDraft, type PageDraft, sectionOf } from './draft.ts';
import { joinBodies } from './join-bodies.ts';
import type { OpenVersion, References } from './references.ts';
import { addSidebars } from './sidebars.ts';
import { fileUrl, INTERNAL_URL, joinPath, parentPath } from './urls.ts';
import { type ReadPage, readPages } from './written-pages.ts';

/** Adds a version's pages, written and generated, with its sidebars and assets. */
export function fillVersion(catalog: CatalogDraft, open: OpenVersion, { apis, providers }: References): void {
  const { version } = open;
  const all = readPages(catalog, open, [...apis.values()]);
  const [drafts, published] = [true, false].map((wanted) =>
    all.filter((page) => (page.frontMatter.draft && !catalog.includeDrafts) === wanted),
  ) as [ReadPage[], ReadPage[]];

  const introductions = new Map(published.map((page) => [page.path, page]));
  const merged = new Set<ReadPage | undefined>();
  for (const [id, generated] of [...apis, ...providers]) {
    const section = sectionOf(version, id);
    for (const node of generated.nav) section.nav.push(node);
    if (apis.size > 1 && apis.has(id)) section.title = generated.title;
    for (const page of generated.pages) {
      const introduction = introductions.get(page.path);
      merged.add(introduction);
      addPage(catalog, version, introduction ? introduced(page, introduction) : generatedPage(page));
    }
    for (const { path, render } of generated.files) {
      const url = fileUrl(version, path);
      catalog.generatedFiles.set(url, { url, render });
    }
  }
  for (const api of [...apis.values()].reverse())
    for (const [id, path] of api.operations) version.operations.set(id, path);

  const added = published.filter((page) => !merged.has(page) && addPage(catalog, version, writtenPage(page)));
  addSidebars(catalog, open, added, new Set(drafts.map((page) => page.path)));
  addAssets(catalog, open);
}

export function generatedPage({ path, kind, title, description, source, note, render }: GeneratedPage): PageDraft {
  return { path, kind, description, source, note, folder: parentPath(path), title: () => title, body: once(render) };
}

function writtenPage({ path, folder, file, frontMatter, title, content }: ReadPage): PageDraft {
  const { description, browserTitle = frontMatter.title } = frontMatter;
  return { path, kind: 'written', folder, source: file, description, browserTitle, title, body: content.body };
}

/** A written page at a generated page's path is its introduction. */
function introduced(generated: GeneratedPage, written: ReadPage): PageDraft {
  return {
    ...writtenPage(written),
    kind: generated.kind,
    note: generated.note,
    description: written.frontMatter.description ?? generated.description,
    title: () => written.content.title() ?? generated.title,
    body: once(() => joinBodies(written.content.body(), generated.render())),
  };
}

function addAssets(catalog: CatalogDraft, { version, layout }: OpenVersion): void {
  for (const { path, file, isPublic } of layout.assets) {
    if (version.assets.get(path)?.isPublic) continue;
    const usual = fileUrl(version, path);
    // Products that share a prefix may each have an `img/logo.png`.
    const isTaken = !version.assets.has(path) && catalog.assets.has(usual);
    const url = isTaken ? INTERNAL_URL + joinPath('files', version.product.id, version.name, path) : usual;
    const asset = { url, file, isPublic };
    version.assets.set(path, asset);
    catalog.assets.set(url, asset);
  }
}
