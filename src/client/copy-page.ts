import { copyText } from './clipboard.ts';
import { fetchText, one } from './dom.ts';

export function setUpCopyPage(): void {
  const button = one('.copy-page');
  const twin = one<HTMLLinkElement>('link[type="text/markdown"]');
  if (button && twin) button.addEventListener('click', () => copyText(fetchText(twin.href), button));
}
