import { counted } from '../../../html/counted.ts';
import { escapeHtml } from '../../../html/escape.ts';
import { badge, card } from '../../../html/widgets.ts';
import { markdownLink } from '../../../site/markdown-text.ts';
import { excerpt } from '../../excerpt.ts';
import type { Tag } from '../model.ts';
import { slugify } from '../names.ts';
import { writeOperationList } from './lists.ts';
import { byResource } from './resources.ts';
import { schemeField } from './security.ts';
import { writeServers } from './servers.ts';
import { plain, type Sheet } from './sheet.ts';

export function writeOverview(sheet: Sheet, downloadPath: string): void {
  const { api, context } = sheet.atlas;
  const labels = [...(api.version ? [`Version ${api.version}`] : []), api.standard];
  const href = context.fileHref(downloadPath);
  const download = `Download ${api.download.name}`;
  sheet.add(
    `<p class="api-about" data-pagefind-ignore>${labels.map((label) => badge(label)).join(' ')} <a class="button small" href="${escapeHtml(href)}" download>${download}</a></p>`,
    `${labels.map(plain).join(', ')}. ${markdownLink(download, href)}`,
  );
  if (api.summary) sheet.add(`<p class="lead">${escapeHtml(api.summary)}</p>`, plain(api.summary));
  sheet.introduction(api.description, api.origin);
  if (api.operations.some(({ kind }) => kind === 'operation')) writeServers(sheet, api.servers);
  if (api.securitySchemes.size) {
    const isTaken = /^#+\s*Authentication\s*$/im.test(api.description ?? '');
    sheet.heading(2, isTaken ? 'security-schemes' : 'authentication', isTaken ? 'Security schemes' : 'Authentication');
    sheet.fields([...api.securitySchemes.values()].map(schemeField), 'security');
  }
  writeContents(sheet);
  if (!api.links.length) return;
  const links = api.links.map((link) => sheet.link(link));
  sheet.heading(2, 'about', 'About this API');
  sheet.add(
    `<ul>${links.map(({ html }) => `<li>${html}</li>`).join('')}</ul>`,
    links.map(({ markdown }) => `- ${markdown}`).join('\n'),
  );
}

function writeContents(sheet: Sheet): void {
  const { api, context, schemasPath } = sheet.atlas;
  if (!api.tags.length && !api.schemas.size) return;
  sheet.heading(2, 'reference', 'Reference');
  const schemas = { title: 'Schemas', href: context.href(schemasPath), size: counted(api.schemas.size, 'schema') };
  writeCards(sheet, [...api.tags.map((tag) => cardOf(tag, sheet)), ...(api.schemas.size ? [schemas] : [])]);
}

export function writeTag(sheet: Sheet, tag: Tag): void {
  sheet.introduction(tag.description, tag.origin);
  sheet.furtherReading(tag.externalDocs);
  const children = sheet.atlas.api.tags.filter((other) => other.parent === tag.name && other !== tag);
  if (children.length)
    writeCards(
      sheet,
      children.map((child) => cardOf(child, sheet)),
    );
  for (const [resource, members] of byResource(tag)) {
    for (const [kind, operations] of Map.groupBy(members, (operation) => operation.kind)) {
      const title = resource || (kind === 'webhook' ? 'Webhooks' : 'Operations');
      if (title !== tag.title) sheet.heading(2, slugify(title, kind), title);
      writeOperationList(sheet, operations);
    }
  }
}

interface Card {
  readonly title: string;
  readonly href: string;
  readonly text?: string;
  readonly size: string;
}

function cardOf(tag: Tag, sheet: Sheet): Card {
  const kinds = Map.groupBy(tag.operations, (operation) => operation.kind);
  const size = Array.from(kinds, ([kind, { length }]) => counted(length, kind)).join(', ');
  return { title: tag.title, href: sheet.atlas.hrefOf(tag), text: excerpt(tag.description), size };
}

function writeCards(sheet: Sheet, cards: readonly Card[]): void {
  const html = cards.map(({ title, href, text, size }) =>
    card(
      title,
      `${text ? `<p>${escapeHtml(text)}</p>` : ''}${size && `<p class="muted">${size}</p>`}`,
      escapeHtml(href),
    ),
  );
  const lines = cards.map(({ title, href, text }) => `- ${markdownLink(title, href)}${text ? `: ${plain(text)}` : ''}`);
  sheet.add(`<div class="cards" data-pagefind-ignore>${html.join('')}</div>`, lines.join('\n'));
}
