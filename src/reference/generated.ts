import type { Body, Link } from '../catalog/body.ts';
import type { NavNode, PageKind } from '../catalog/model.ts';
import type { SourceFile } from '../files/source-file.ts';
import type { Location } from '../problems/problem.ts';

/** A page that a generator adds to a version. The catalog gives it a URL like any other. */
export interface GeneratedPage {
  /** The whole path within the version, section included. */
  readonly path: string;
  readonly kind: PageKind;
  readonly title: string;
  readonly description?: string;
  readonly source?: SourceFile;
  /** See `Page.note`. Called only when the page is shown. */
  note?(): string | undefined;
  /** Called at most once, and only when the page is needed. */
  render(): Body;
}

export interface GeneratedFile {
  /** The whole path within the version. */
  readonly path: string;
  render(): string | Uint8Array;
}

export interface GeneratedSection {
  readonly title: string;
  /** One of them is at the section's root. */
  readonly pages: readonly GeneratedPage[];
  readonly nav: readonly NavNode[];
  readonly files: readonly GeneratedFile[];
}

/** What a generator may ask of the version that it generates for. */
export interface GeneratorContext {
  /** The id of the section to fill, which starts every path in it. */
  readonly section: string;
  /** The pages are only being checked, so whatever has no link and no id may be left out. */
  readonly isUnseen?: boolean;
  /** The `href` of a page of this version, encoded and with the base. */
  href(path: string, anchor?: string): string;
  /** The same for a `GeneratedFile`. */
  fileHref(path: string): string;
  /**
   * Untrusted Markdown as safe HTML with no ids. Its links are added to `links`, for the body that holds it.
   * `at` says where a link's target was written, and is called only for text that has links.
   */
  prose(markdown: string, links: Link[], at: (target: string) => Location): string;
  /** A whole highlighted code block, like those of written pages. */
  codeBlock(code: string, language: string, options?: { readonly title?: string }): string;
}

/** A piece of reference inside a written page. */
export interface Embedded {
  readonly html: string;
  readonly markdown: string;
}

/** An API's section, with what guides may link to and embed. */
export interface ApiReference extends GeneratedSection {
  /** The path of each operation's page by `operationId`. */
  readonly operations: ReadonlyMap<string, string>;
  /** The path of each named schema's page, by every name that `embedSchema` accepts. */
  readonly schemas: ReadonlyMap<string, string>;
  /** Links are added to `links`. Every id in the result starts with `idPrefix`, which is unique on the page. */
  embedOperation(id: string, links: Link[], idPrefix: string): Embedded;
  embedSchema(name: string, links: Link[], idPrefix: string): Embedded;
}
