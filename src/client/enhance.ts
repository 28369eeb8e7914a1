import { addCopyButtons } from './code-blocks.ts';
import { all } from './dom.ts';
import { setUpTabs } from './tabs.ts';

/** Wires the tabs and code blocks inside `root`. Those already wired are left alone. */
export function enhance(root: ParentNode): void {
  setUpTabs(root);
  addCopyButtons(root);
  // Otherwise a screen reader ends every heading with the name of the link inside it.
  for (const heading of all(':is(h2, h3, h4, h5, h6):has(> .anchor)', root)) heading.ariaLabel = heading.textContent;
}
