import type { Page, Version } from '../../catalog/model.ts';
import { joinPath, versionLabel } from '../../catalog/urls.ts';
import { once } from '../../files/once.ts';
import { counted } from '../../html/counted.ts';
import { escapeHtml } from '../../html/escape.ts';
import { methodBadge } from '../../html/widgets.ts';
import type { ApiReference, GeneratedPage, GeneratorContext } from '../../reference/generated.ts';
import { existingAnchor } from '../../reference/openapi/anchors.ts';
import type { Api, Operation } from '../../reference/openapi/model.ts';
import { documentBody, inline, link, list, type Piece, text, title, wrap } from '../document.ts';
import { code, sentenceHtml } from '../wording.ts';
import { type Change, operationLabel } from './change.ts';
import { type Chapter, summaryOf, type Topic } from './outline.ts';

/** More operations than this are folded away. */
const MAX_OPERATIONS_SHOWN = 4;
/** A schema that a whole API uses would otherwise list that API again for each of its changes. */
const MAX_OPERATIONS_OF_SCHEMA = 30;

/** A search for a field or an operation should lead to its own page. */
const UNSEARCHED = 'data-pagefind-ignore';

/** One version of an API. */
export interface Edition {
  readonly version: Version;
  readonly api: Api;
  readonly reference: ApiReference;
  readonly context: GeneratorContext;
}

export interface Changelog {
  readonly changes: readonly Change[];
  readonly chapters: readonly Chapter[];
}

/** A tag that is called "Changelog" keeps its URL. */
export function changelogPath({ api, context }: Edition): string {
  let slug = 'changelog';
  while (api.tags.some((tag) => tag.slug === slug)) slug = `api-${slug}`;
  return joinPath(context.section, slug);
}

/** Like an overview, but not at the root of its section. */
export function isChangelog({ kind, path, section }: Page): boolean {
  return kind === 'api-overview' && path !== section.id;
}

export function topicId({ id }: Chapter, index: number): string {
  return id === 'new-operations' ? id : `${id}-${index + 1}`;
}

/** `older` are the editions before this one, newest first. */
export function changelogPage(
  edition: Edition,
  older: readonly [Edition, ...Edition[]],
  changelog: () => Changelog,
): GeneratedPage {
  const [previous] = older;
  const since = versionLabel(previous.version);
  const render = () => {
    const { changes, chapters } = changelog();
    const hrefOf = operationHrefs(edition, previous);
    const earlier = link(`changelog of ${since}`, previous.context.href(changelogPath(previous)));
    return documentBody('API changelog', [
      wrap('p', 'lead', text(`From ${since} to ${versionLabel(edition.version)}: ${summaryOf(changes)}.`)),
      ...chapters.flatMap((chapter) => [title(2, chapter.id, chapter.title), ...chapterBlocks(chapter, hrefOf)]),
      ...(older.length > 1 ? [wrap('p', '', inline('For earlier changes, see the ', earlier, '.'))] : []),
    ]);
  };
  return {
    path: changelogPath(edition),
    kind: 'api-overview',
    title: 'API changelog',
    description: `What changed in the API since ${since}, breaking changes first.`,
    source: edition.api.source,
    render: once(render),
  };
}

type HrefOf = (operation: Operation, anchor?: string) => string;

/** A removed operation is linked in the version that last had it. */
function operationHrefs(edition: Edition, previous: Edition): HrefOf {
  const current = new Set(edition.api.operations);
  const pages = new Map(edition.reference.pages.map((page) => [page.path, page]));
  return (operation, anchor) => {
    const { context } = current.has(operation) ? edition : previous;
    const path = joinPath(context.section, operation.slug);
    return context.href(path, anchor && existingAnchor(pages.get(path)?.render().ids ?? [], anchor));
  };
}

function chapterBlocks(chapter: Chapter, hrefOf: HrefOf): Piece[] {
  if (chapter.id === 'new-operations') {
    const added = chapter.topics.flatMap(({ operations }) => operations);
    return [operationList(added, hrefOf)];
  }
  return chapter.topics.map((topic, index) => {
    const sentences = list(topic.changes.map((change) => sentence(change, hrefOf)));
    const operations = affectedOperations(topic, hrefOf);
    return {
      html: `<div class="api-change" id="${topicId(chapter, index)}" ${UNSEARCHED}>${sentences.html}${operations.html}</div>`,
      markdown: `${sentences.markdown}\n\n  Affects ${operations.markdown}.`,
    };
  });
}

function sentence({ message, anchor, uses: [first] }: Change, hrefOf: HrefOf): Piece {
  return { html: sentenceHtml(message, anchor && first && hrefOf(first.operation, anchor)), markdown: message };
}

function affectedOperations({ operations, changes }: Topic, hrefOf: HrefOf): Piece {
  const isOfSchema = changes.every(({ schema }) => schema !== undefined);
  const listed = isOfSchema ? operations.slice(0, MAX_OPERATIONS_OF_SCHEMA) : operations;
  const rest = listed.length < operations.length ? [`and ${operations.length - listed.length} more`] : [];
  const { html } = operationList(listed, hrefOf);
  const summary = `<summary>Affects ${counted(operations.length, 'operation')}</summary>`;
  const folded = `<details class="affected">${summary}${html}${rest.map((more) => `<p>${more}</p>`).join('')}</details>`;
  return {
    html: operations.length > MAX_OPERATIONS_SHOWN ? folded : html,
    markdown: [...listed.map((operation) => operationLink(operation, hrefOf).markdown), ...rest].join(', '),
  };
}

function operationList(operations: readonly Operation[], hrefOf: HrefOf): Piece {
  const row = (operation: Operation) =>
    inline(operationLink(operation, hrefOf), ' ', wrap('small', '', text(operation.title)));
  return list(operations.map(row), 'operation-changes');
}

function operationLink(operation: Operation, hrefOf: HrefOf): Piece {
  const href = hrefOf(operation);
  return {
    html: `<a href="${escapeHtml(href)}">${methodBadge(operation.method)} <code>${escapeHtml(operation.path)}</code></a>`,
    markdown: `[${code(operationLabel(operation))}](<${href}>)`,
  };
}
