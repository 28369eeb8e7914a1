import { escapeHtml } from '../../../html/escape.ts';
import { badge, callout, methodBadge } from '../../../html/widgets.ts';
import { codeSpan, fieldAnchor } from '../../fields/index.ts';
import type { Callback, Exchange, Operation } from '../model.ts';
import { words } from '../names.ts';
import { requestPanel } from '../requests/index.ts';
import { writeExchange } from './exchange.ts';
import { writeBodyChoices, writePayloads, writeResponseSamples } from './samples.ts';
import { writeRequirements } from './security.ts';
import { writeServers } from './servers.ts';
import { ownLink, plain, type Sheet } from './sheet.ts';

/** Ids that other pages count on, which a heading in the description must leave free. */
const SECTION_IDS =
  /^(?:authentication|servers|path|query|querystring|header|cookie|body|responses|callbacks|response-\w+)$/;

/** A path with its parameters marked. */
export function pathHtml(path: string): string {
  return escapeHtml(path).replace(/\{[^{}]*\}/g, '<var>$&</var>');
}

export function writeOperation(sheet: Sheet, operation: Operation): void {
  const { api, context } = sheet.atlas;
  const isWebhook = operation.kind === 'webhook';
  sheet.add(`<div class="api${sheet.isEmbedded ? ' api-embed' : ''}"><div class="api-layout"><div class="api-intro">`);
  writeIntroduction(sheet, operation);

  // The samples come second, which is their place on a narrow screen. In the twin, they come last.
  const samples = sheet.aside(() => {
    if (isWebhook) writePayloads(sheet, operation.body);
    else {
      const panel = context.isUnseen ? undefined : requestPanel(api, operation, context);
      if (panel) sheet.add(panel.html, panel.markdown);
      writeBodyChoices(sheet, operation.body);
    }
    writeResponseSamples(sheet, operation.responses, isWebhook ? 'request' : 'response');
  });
  sheet.add(
    `</div>${samples.html && `<div class="api-samples" data-pagefind-ignore>${samples.html}</div>`}<div class="api-details">`,
  );

  writeRequirements(sheet, operation.security);
  if (!isWebhook && operation.servers !== api.servers) writeServers(sheet, operation.servers);
  writeExchange(sheet, operation, { direction: isWebhook ? 'response' : 'request', depth: 2, idPrefix: '' });
  if (operation.callbacks.length) sheet.heading(2, 'callbacks', 'Callbacks');
  for (const callback of operation.callbacks) writeCallback(sheet, callback);
  sheet.add(
    '</div></div></div>',
    samples.markdown && `${sheet.isEmbedded ? '**Examples**' : '## Examples'}\n\n${samples.markdown}`,
  );
}

function writeIntroduction(sheet: Sheet, operation: Operation): void {
  const { title, summary, description, operationId, origin } = operation;
  if (sheet.isEmbedded) {
    const { html, markdown } = ownLink(title, sheet.atlas.hrefOf(operation));
    sheet.add(`<p class="api-title">${html}</p>`, `**${markdown}**`);
  }
  const searchName = sheet.isEmbedded ? '' : ' data-search-name';
  writeEndpoint(sheet, operation, searchName);
  const badges = [...(operation.kind === 'webhook' ? ['Webhook'] : []), ...operation.badges];
  const id = operationId ? `<span>Operation ID</span> <code${searchName}>${escapeHtml(operationId)}</code>` : '';
  if (id || badges.length) {
    sheet.add(
      `<p class="api-meta">${badges.map((text) => `${badge(text, 'accent')} `).join('')}${id}</p>`,
      [...badges.map(plain), ...(operationId ? [`Operation ID: ${codeSpan(operationId)}`] : [])].join('. '),
    );
  }
  if (operation.deprecated) {
    sheet.add(
      callout('warning', '<p>This operation may be removed. Avoid it in new code.</p>', 'Deprecated'),
      '**Deprecated.**',
    );
  }
  const says = (text: string | undefined): string => words(text ?? '').join('');
  if (summary && says(summary) !== says(title) && !says(description).startsWith(says(summary))) {
    sheet.add(
      sheet.prose(summary, (target) => origin.locateText('summary', target)),
      summary.trim(),
    );
  }
  sheet.introduction(description, origin, SECTION_IDS);
  sheet.furtherReading(operation.externalDocs);
}

function writeEndpoint(sheet: Sheet, { method, path }: Exchange, attributes = ''): void {
  sheet.add(
    `<p class="api-endpoint">${methodBadge(method)} <code${attributes}>${pathHtml(path)}</code></p>`,
    codeSpan(`${method} ${path}`),
  );
}

function writeCallback(sheet: Sheet, callback: Callback): void {
  const wanted = fieldAnchor('callback', [callback.name]);
  sheet.add('<div class="api-callback">');
  const id = sheet.heading(
    3,
    wanted,
    callback.name,
    callback.deprecated ? '<small data-tone="warning">deprecated</small>' : '',
  );
  writeEndpoint(sheet, callback);
  sheet.describe(callback.summary, callback.origin);
  sheet.describe(callback.description, callback.origin);
  writeExchange(sheet, callback, { direction: 'response', depth: 4, idPrefix: `${id.slice(id.lastIndexOf(wanted))}.` });
  writePayloads(sheet, callback.body);
  sheet.add('</div>');
}
