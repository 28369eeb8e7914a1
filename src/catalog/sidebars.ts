import { linkSeverity } from '../links/severity.ts';
import { type Problem, problem, startOf } from '../problems/problem.ts';
import { type CatalogDraft, sectionOf } from './draft.ts';
import { folderNav, type NavEntry } from './folder-nav.ts';
import type { NavNode } from './model.ts';
import { readNavData } from './nav-data.ts';
import type { OpenVersion } from './references.ts';
import { isUnder } from './urls.ts';
import { type ReadPage, readCategories } from './written-pages.ts';

/** Puts a version's written pages in the sidebars of their sections, ahead of any generated entries. */
export function addSidebars(
  catalog: CatalogDraft,
  { version, layout }: OpenVersion,
  pages: readonly ReadPage[],
  drafts: ReadonlySet<string>,
): void {
  const categories = readCategories(catalog, layout);
  const bySection = Map.groupBy(pages, (page) => sectionOf(version, page.path));
  const report = (found: Problem): void => {
    const severity = found.rule === 'missing-page' ? linkSeverity(catalog.config, found.rule, version) : found.severity;
    if (severity) catalog.report({ ...found, severity });
  };

  for (const section of version.sections) {
    const own = bySection.get(section) ?? [];
    const file = layout.navData.get(section.id);
    if (file) {
      const nav = readNavData(file, { section: section.id, version, drafts, report });
      section.nav.unshift(...(nav ?? []));
      if (nav) reportUnlisted(catalog, own, listedPaths(nav).add(section.id), `Add it to ${file.name}`);
    } else if (version.hasNavData && section.id === '') {
      reportUnlisted(catalog, own, new Set(['']), 'Move it into a section');
    } else {
      section.nav.unshift(
        ...folderNav(
          section.id,
          own.map((page) => entryOf(page, section.id)),
          categories,
        ),
      );
    }
  }
}

function entryOf({ place, path, frontMatter, title }: ReadPage, section: string): NavEntry {
  const { sidebarLabel, order, badge, hidden } = frontMatter;
  const label = sidebarLabel ?? frontMatter.title ?? title();
  return { place: isUnder(place, section) ? place : path, path, label, order, badge, hidden };
}

function listedPaths(nodes: readonly NavNode[], paths = new Set<string>()): Set<string> {
  for (const node of nodes) {
    if (node.kind === 'page') paths.add(node.path);
    else if (node.kind === 'group') listedPaths(node.children, paths);
  }
  return paths;
}

function reportUnlisted(
  { report }: CatalogDraft,
  pages: readonly ReadPage[],
  listed: ReadonlySet<string>,
  remedy: string,
): void {
  for (const { path, file, frontMatter } of pages) {
    if (listed.has(path) || frontMatter.hidden) continue;
    const message = `This page is published but is in no sidebar. ${remedy}, or give it "unlisted: true".`;
    report(problem('unlisted-page', startOf(file.name), message));
  }
}
