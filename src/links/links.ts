import type { Asset, Page, Version } from '../catalog/model.ts';
import type { RedirectRule } from '../redirects/rule.ts';
import type { Place } from './addresses.ts';

export interface Destination {
  /** Encoded and with the base; not yet HTML-escaped. */
  readonly href: string;
  /** The page that the link ends on, where it is one of this site's. */
  readonly page?: Page;
  readonly isExternal: boolean;
}

/** Where a link was written. Configured links have neither page nor version. */
export interface Origin {
  readonly version?: Version;
  readonly page?: Page;
  /** The name of the partial or description that holds the link, where that is not the page's own file. */
  readonly file?: string;
}

/** A destination with what the link check needs to know about the way there. */
export interface Trace extends Destination {
  readonly outcome: 'found' | 'missing' | 'loop' | 'unknown-operation';
  readonly asset?: Asset;
  /** Without the `#`, as written. */
  readonly fragment?: string;
  /** The rules followed, in order. */
  readonly via: readonly RedirectRule[];
  /** Where a missing page or file was expected. */
  readonly expected?: Place;
}

/** Where a page is in another version. */
export interface Counterpart {
  readonly page: Page;
  /** `parent` means that the other version lacks the page, and `page` is the nearest one above it. */
  readonly relation: 'same-path' | 'moved' | 'parent';
}

/** Turns what authors wrote into places on the site. It renders no page but the one that it is asked about. */
export interface Links {
  /** The page's HTML with every link slot filled, and with the dimensions of its pictures. */
  html(page: Page): string;
  /** A sidebar entry of `version`, or a configured link when there is no version. */
  resolve(target: string, version?: Version): Destination;
  /** A target written in `page`. */
  resolveFrom(target: string, page: Page): Destination;
  trace(target: string, origin: Origin): Trace;
  counterpart(page: Page, version: Version): Counterpart;
  /** The public assets, and the others that something links to. Renders every page. */
  publishedAssets(): readonly Asset[];
}
