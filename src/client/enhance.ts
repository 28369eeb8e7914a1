import { addCopyButtons } from './code-blocks.ts';
import { setUpTabs } from './tabs.ts';

/** Wires the tabs and code blocks inside `root`. Those already wired are left alone. */
export function enhance(root: ParentNode): void {
  setUpTabs(root);
  addCopyButtons(root);
}
