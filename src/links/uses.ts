import type { Link } from '../catalog/body.ts';
import type { Catalog, NavNode } from '../catalog/model.ts';
import type { Origin } from './links.ts';

/** One link as one page or sidebar shows it. A link in a partial has a use for each page that includes it. */
export interface Use {
  readonly link: Link;
  readonly origin: Origin;
}

/** Everything that a reader can click or that a page loads. Renders every page. */
export function* linkUses({ config, products, pages }: Catalog): Generator<Use> {
  for (const page of pages.values()) {
    const origin = { page, version: page.version };
    for (const link of page.body().links) yield { link, origin };
  }
  for (const version of products.flatMap(({ versions }) => versions)) {
    for (const { nav } of version.sections) for (const link of navLinks(nav)) yield { link, origin: { version } };
  }
  for (const part of ['header', 'footer'] as const) {
    for (const [index, { href }] of config[part].links.entries()) {
      yield { link: { ...config.locate([part, 'links', index, 'href']), target: href, kind: 'href' }, origin: {} };
    }
  }
}

function* navLinks(nodes: readonly NavNode[]): Generator<Link> {
  for (const node of nodes) {
    if (node.kind === 'group') yield* navLinks(node.children);
    else if (node.kind === 'link') yield { ...node.at, target: node.target, kind: 'href' };
  }
}
