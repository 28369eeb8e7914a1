import { escapeHtml } from '../../html/escape.ts';
import type { Shell } from '../shell.ts';
import { configuredLinks } from './configured-links.ts';

export function footer(shell: Shell): string {
  const { title, footer: settings } = shell.config;
  const links = configuredLinks(settings.links, 'Footer', shell);
  return `<footer class="site-footer"><p>${escapeHtml(settings.text ?? title)}</p>${links}</footer>`;
}
