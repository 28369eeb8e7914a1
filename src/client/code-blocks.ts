import { copyText } from './clipboard.ts';
import { textToCopy } from './commands.ts';
import { all, element, one } from './dom.ts';

export function addCopyButtons(root: ParentNode): void {
  for (const figure of all('figure.code:not([data-no-copy])', root)) {
    if (one('.copy', figure)) continue;
    const button = element('button', { type: 'button', class: 'icon-button copy', 'aria-label': 'Copy code' });
    button.addEventListener('click', () => {
      const detail = { text: textToCopy(one('pre', figure)?.textContent ?? '', figure.dataset.language) };
      // A listener may put other text in its place, as the API console does for masked credentials.
      figure.dispatchEvent(new CustomEvent('portolan:copy', { bubbles: true, detail }));
      copyText(detail.text, button);
    });
    figure.append(button);
  }
}
