import { type Link, linkSlot } from '../../catalog/body.ts';
import type { NavNode, Page, Product, Section, Version } from '../../catalog/model.ts';
import { latestOf, toHref, versionLabel } from '../../catalog/urls.ts';
import { escapeHtml, textOfHtml } from '../../html/escape.ts';
import { badge } from '../../html/widgets.ts';
import { markdownLink, oneLine } from '../markdown-text.ts';
import { homeOf, startOf, visible } from '../places.ts';

/** A card on a landing page. Its text is plain, and `href` is unescaped or a link slot. */
export interface Tile {
  readonly title: string;
  readonly href: string;
  readonly description?: string;
  readonly badge?: string;
  readonly children?: readonly Tile[];
}

export interface TileGroup {
  readonly title?: string;
  readonly tiles: readonly Tile[];
}

export interface Tiles {
  /** The sidebar links that the tiles made so far stand for. */
  readonly links: readonly Link[];
  ofProduct(product: Product): Tile;
  ofSections(version: Version): Tile[];
  /** A sidebar's top level, split at its headings, without the page that shows it. */
  ofNav(nodes: readonly NavNode[], page: Page): TileGroup[];
}

/** How many of its entries a card lists. */
const PREVIEW = 5;

export function createTiles(base: string): Tiles {
  const links: Link[] = [];
  const hrefTo = (page: Page | undefined): string => (page ? toHref(base, page.url) : '');

  function ofNode(node: NavNode, version: Version): Tile | undefined {
    if (node.kind === 'divider' || node.kind === 'heading') return undefined;
    const named = { title: textOfHtml(node.html), badge: node.badge };
    if (node.kind === 'link')
      return { ...named, href: linkSlot(links, { ...node.at, target: node.target, kind: 'href' }) };
    if (node.kind === 'page') {
      const page = version.pages.get(node.path);
      return { ...named, href: hrefTo(page), description: page?.description };
    }
    const children = ofNodes(node.children, version);
    const [first] = children;
    if (!first) return undefined;
    const isIntroduced = children.length === 1 || children.slice(1).some(({ href }) => href.startsWith(first.href));
    return isIntroduced
      ? { ...first, ...named, children: children.length > 1 ? children.slice(1) : first.children }
      : { ...named, href: first.href, children };
  }

  function ofNodes(nodes: readonly NavNode[], version: Version): Tile[] {
    return visible(nodes).flatMap((node) => ofNode(node, version) ?? []);
  }

  function ofSection(version: Version, section: Section): Tile {
    const start = startOf(version, section);
    const href = hrefTo(start);
    const children = ofNodes(section.nav, version).filter((tile) => tile.href !== href);
    return { title: section.title, href, description: start?.description, children };
  }

  const ofSections = (version: Version): Tile[] =>
    version.sections.filter(({ id }) => id).map((section) => ofSection(version, section));

  return {
    links,
    ofSections,
    ofProduct(product) {
      const version = latestOf(product);
      const home = homeOf(version);
      const href = hrefTo(home);
      const sections = version.sections.map((section) => ofSection(version, section));
      const named = sections.filter((_, index) => version.sections[index]?.id);
      const children = named.length > 1 ? named : [...sections.flatMap((tile) => tile.children ?? [])];
      const description =
        product.config.description ?? home?.description ?? named.find((tile) => tile.description)?.description;
      return { title: product.title, href, description, badge: versionLabel(version), children };
    },
    ofNav(nodes, page) {
      const groups: { title?: string; tiles: Tile[] }[] = [{ tiles: [] }];
      for (const node of visible(nodes)) {
        if (node.kind === 'heading') groups.push({ title: textOfHtml(node.html), tiles: [] });
        const tile = node.kind === 'page' && node.path === page.path ? undefined : ofNode(node, page.version);
        if (tile) groups.at(-1)?.tiles.push(tile);
      }
      return groups;
    },
  };
}

export function tileGroupHtml({ title, tiles }: TileGroup): string {
  const heading = title ? `<h2>${escapeHtml(title)}</h2>` : '';
  return `${heading}<div class="tiles">${tiles.map((tile) => tileHtml(tile, title ? 3 : 2)).join('\n')}</div>`;
}

function tileHtml(tile: Tile, depth: number): string {
  const { description, children = [] } = tile;
  const link = ({ href, title }: Tile): string => `<a href="${escapeHtml(href)}">${escapeHtml(title)}</a>`;
  const shown = children.length > PREVIEW + 1 ? children.slice(0, PREVIEW) : children;
  const items = shown.map((child) => `<li>${link(child)}</li>`);
  if (shown !== children) items.push(`<li class="muted">and ${children.length - shown.length} more</li>`);
  return (
    `<div class="tile"><h${depth}>${link(tile)}${tile.badge ? ` ${badge(tile.badge)}` : ''}</h${depth}>` +
    (description ? `<p>${escapeHtml(oneLine(description))}</p>` : '') +
    (items.length ? `<ul class="tile-links">${items.join('')}</ul></div>` : '</div>')
  );
}

export function tileGroupMarkdown({ title, tiles }: TileGroup): string {
  const lines = tiles.map(
    (tile) => `- ${markdownLink(tile.title, tile.href)}${tile.description ? `: ${oneLine(tile.description)}` : ''}`,
  );
  return (title ? `## ${title}\n\n` : '') + lines.join('\n');
}
