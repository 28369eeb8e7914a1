import type { Catalog } from '../catalog/model.ts';
import type { Links } from '../links/links.ts';
import type { Redirects } from '../redirects/index.ts';

/** A site that has been read but not rendered: what building, checking and serving all start from. */
export interface Site {
  readonly catalog: Catalog;
  readonly redirects: Redirects;
  readonly links: Links;
}
