import type { Cache } from '../cache/cache.ts';
import type { Config } from '../config/schema.ts';
import type { Highlighter } from '../highlight/highlighter.ts';
import type { Document } from '../markdown/document.ts';
import type { RenderedFile } from '../output/output-file.ts';
import { problem, type Report, startOf } from '../problems/problem.ts';
import type { Asset, NavNode, Page, Section, Version } from './model.ts';
import { pageUrl, sectionIdOf } from './urls.ts';

/** A catalog while it is being filled. Only this folder sees it as writable. */
export interface CatalogDraft {
  readonly config: Config;
  readonly cache: Cache;
  readonly highlighter: Highlighter;
  readonly report: Report;
  readonly isUnseen: boolean;
  readonly includeDrafts: boolean;
  readonly documents: Map<string, Document>;
  readonly pages: Map<string, Page>;
  readonly assets: Map<string, Asset>;
  readonly generatedFiles: Map<string, RenderedFile>;
}

export interface SectionDraft extends Section {
  title: string;
  readonly nav: NavNode[];
}

export interface VersionDraft extends Version {
  readonly sections: SectionDraft[];
  readonly pages: Map<string, Page>;
  readonly assets: Map<string, Asset>;
  readonly operations: Map<string, string>;
}

export interface PageDraft extends Omit<Page, 'version' | 'section' | 'url' | 'title' | 'note'> {
  title(): string;
  note?(): string | undefined;
}

export function sectionOf(version: VersionDraft, path: string): SectionDraft {
  const id = sectionIdOf(version, path);
  return version.sections.find((section) => section.id === id) as SectionDraft;
}

export function isFree(catalog: CatalogDraft, version: Version, path: string): boolean {
  return !catalog.pages.has(pageUrl(version, path));
}

/** Gives a page its place, unless another has it. */
export function addPage(catalog: CatalogDraft, version: VersionDraft, draft: PageDraft): Page | undefined {
  const url = pageUrl(version, draft.path);
  const rival = catalog.pages.get(url);
  if (rival) {
    const message = `This and ${rival.source?.name ?? 'a generated page'} would both be published at ${url}. Rename or remove one.`;
    catalog.report(
      problem('duplicate-url', startOf((draft.source ?? rival.source)?.name ?? '.'), message, { target: url }),
    );
    return undefined;
  }
  const page = new CatalogPage(version, url, draft);
  catalog.pages.set(url, page);
  version.pages.set(page.path, page);
  return page;
}

class CatalogPage implements Page {
  readonly version: Version;
  readonly section: Section;
  readonly url: string;
  readonly path: string;
  readonly kind: Page['kind'];
  readonly browserTitle: string | undefined;
  readonly description: string | undefined;
  readonly source: Page['source'];
  readonly folder: string;
  readonly body: Page['body'];
  readonly #draft: PageDraft;

  constructor(version: VersionDraft, url: string, draft: PageDraft) {
    this.version = version;
    this.section = sectionOf(version, draft.path);
    this.url = url;
    this.path = draft.path;
    this.kind = draft.kind;
    this.browserTitle = draft.browserTitle;
    this.description = draft.description;
    this.source = draft.source;
    this.folder = draft.folder;
    this.body = draft.body;
    this.#draft = draft;
  }

  get title(): string {
    return this.#draft.title();
  }

  get note(): string | undefined {
    return this.#draft.note?.();
  }
}
