import { escapeHtml } from '../../../html/escape.ts';
import { badge, methodBadge } from '../../../html/widgets.ts';
import { oneLine } from '../../../site/markdown-text.ts';
import { codeSpan } from '../../fields/index.ts';
import type { Operation } from '../model.ts';
import { pathHtml } from './operation.ts';
import { ownLink, plain, type Sheet } from './sheet.ts';

const LONGEST_EXCERPT = 160;

/** The opening of a description as plain text, for cards and search engines. */
export function excerpt(markdown: string | undefined): string | undefined {
  const paragraph = markdown
    ?.slice(0, 4000)
    .split(/\n\s*\n/)
    .map((block) => block.replace(/^\s*#.*\n?/, ''))
    .find((block) => /^\s*[^\s<>|!`~-]|^\s*`[^`]/.test(block));
  if (!paragraph) return undefined;
  const text = oneLine(
    paragraph.replace(/!?\[([^[\]]*)\]\([^()]*\)|<\/?(?:a|b|i|p|br|em|strong|code|span|div)\b[^<>]*>|\*\*|`/g, '$1'),
  );
  if (text.length <= LONGEST_EXCERPT) return text || undefined;
  const start = text.slice(0, LONGEST_EXCERPT);
  return (/^.{20,}[.!?](?= )/.exec(start)?.[0] ?? `${start.replace(/ \S*$/, '')}…`).toWellFormed();
}

/** Each operation is found by its own page, so searches skip the list. */
export function writeOperationList(sheet: Sheet, operations: readonly Operation[]): void {
  const rows = operations.map((operation) => {
    const { method, path, title, deprecated } = operation;
    const link = ownLink(title, sheet.atlas.hrefOf(operation));
    const mark = deprecated ? ` ${badge('Deprecated', 'warning')}` : '';
    return {
      html: `<li><span>${link.html}${mark}</span> ${methodBadge(method)} <code>${pathHtml(path)}</code></li>\n`,
      markdown: `- ${link.markdown}: ${codeSpan(`${method} ${path}`)}${deprecated ? ' (deprecated)' : ''}`,
    };
  });
  sheet.add(
    `<ul class="api-operations" data-pagefind-ignore>${rows.map(({ html }) => html).join('')}</ul>`,
    rows.map(({ markdown }) => markdown).join('\n'),
  );
}

export function writeNameList(sheet: Sheet, entries: readonly { label: string; href: string; text?: string }[]): void {
  const rows = entries.map(({ label, href, text }) => {
    const link = ownLink(label, href);
    return {
      html: `<li>${link.html}${text ? ` <span>${escapeHtml(text)}</span>` : ''}</li>\n`,
      markdown: `- ${link.markdown}${text ? `: ${plain(text)}` : ''}`,
    };
  });
  sheet.add(
    `<ul class="api-names" data-pagefind-ignore>${rows.map(({ html }) => html).join('')}</ul>`,
    rows.map(({ markdown }) => markdown).join('\n'),
  );
}
