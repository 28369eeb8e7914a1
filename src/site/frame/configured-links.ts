import type { Config } from '../../config/schema.ts';
import { attributes, escapeHtml } from '../../html/escape.ts';
import type { Shell } from '../shell.ts';

export function configuredLinks(list: Config['header']['links'], label: string, { links }: Shell): string {
  const anchors = list.map(({ title, href: target }) => {
    const { href, isExternal } = links.resolve(target);
    return `<a${attributes({ href, class: isExternal && 'external' })}>${escapeHtml(title)}</a>`;
  });
  return anchors.length ? `<nav class="site-links" aria-label="${label}">${anchors.join('')}</nav>` : '';
}
