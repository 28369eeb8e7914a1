import { fetchText, one } from '../dom.ts';
import { setUpFilter } from './filter.ts';
import { setUpGroups } from './groups.ts';
import { keepState } from './state.ts';
import type { Entry } from './tree.ts';

export interface Sidebar {
  readonly panel: HTMLElement;
  readonly tree: HTMLElement;
  /** The `href` of the entry for this page, if it has one. */
  readonly current?: string | null;
  /** The whole sidebar, of which the page holds one branch. Fetched on first use. */
  entries(): Promise<readonly Entry[]>;
}

export function setUpSidebar(): void {
  const panel = one('.sidebar');
  const tree = one('.nav-tree');
  if (!panel || !tree) return;

  let loading: Promise<readonly Entry[]> | undefined;
  const sidebar: Sidebar = {
    panel,
    tree,
    current: one('[aria-current]', tree)?.getAttribute('href'),
    entries() {
      loading ??= fetchText(panel.dataset.src as string).then(JSON.parse, (error) => {
        loading = undefined;
        throw error;
      });
      return loading;
    },
  };
  setUpGroups(sidebar);
  keepState(sidebar);
  setUpFilter(sidebar);
}
