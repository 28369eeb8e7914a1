import { escapeHtml } from '../html/escape.ts';
import type { NavNode } from './model.ts';
import { titleFromName } from './titles.ts';
import { isUnder, parentPath } from './urls.ts';

export interface NavEntry {
  /** Where the file is among the folders, which a `slug` does not change. */
  readonly place: string;
  readonly path: string;
  readonly label: string;
  readonly order?: number;
  readonly badge?: string;
  readonly hidden?: boolean;
}

/** A folder's own label and order, from a `_category_` file. */
export type Categories = ReadonlyMap<string, { readonly label?: string; readonly order?: number }>;

interface Branch {
  readonly name: string;
  readonly place: string;
  readonly children: Branch[];
  entry?: NavEntry;
}

const byName = new Intl.Collator('en', { numeric: true }).compare;

/** A sidebar that follows the folders under `root`: by front matter's order, then by name. */
export function folderNav(root: string, entries: readonly NavEntry[], categories: Categories): NavNode[] {
  const top: Branch = { name: '', place: root, children: [] };
  const branches = new Map([[root, top]]);
  const branchAt = (place: string): Branch => {
    let branch = branches.get(place);
    if (!branch) {
      branch = { name: place.slice(place.lastIndexOf('/') + 1), place, children: [] };
      branches.set(place, branch);
      branchAt(isUnder(place, root) ? parentPath(place) : root).children.push(branch);
    }
    return branch;
  };
  for (const entry of entries) branchAt(entry.place).entry = entry;

  const orderOf = ({ entry, place }: Branch): number =>
    categories.get(place)?.order ?? entry?.order ?? Number.MAX_VALUE;
  const nodesOf = ({ children }: Branch): NavNode[] =>
    children.sort((a, b) => orderOf(a) - orderOf(b) || byName(a.name, b.name)).map(nodeOf);
  const nodeOf = (branch: Branch): NavNode => {
    const { entry } = branch;
    if (entry && !branch.children.length) return pageNode(entry);
    const label = categories.get(branch.place)?.label ?? entry?.label ?? titleFromName(branch.name);
    const overview = entry ? [pageNode({ ...entry, label: 'Overview', badge: undefined })] : [];
    return { kind: 'group', html: escapeHtml(label), badge: entry?.badge, children: [...overview, ...nodesOf(branch)] };
  };
  return [...(top.entry ? [pageNode(top.entry)] : []), ...nodesOf(top)];
}

function pageNode({ path, label, badge, hidden }: NavEntry): NavNode {
  return { kind: 'page', path, html: escapeHtml(label), badge, hidden };
}
