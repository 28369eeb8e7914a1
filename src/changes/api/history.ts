import { joinPath, versionLabel } from '../../catalog/urls.ts';
import { once } from '../../files/once.ts';
import type { ApiReference, GeneratedPage } from '../../reference/generated.ts';
import type { Operation } from '../../reference/openapi/model.ts';
import { link } from '../document.ts';
import { listOf } from '../wording.ts';
import { type Changelog, changelogPage, changelogPath, type Edition, topicId } from './changelog-page.ts';
import { type ApiComparison, compareApis } from './compare-apis.ts';
import { outlineOf } from './outline.ts';

/** A note names only the most recent changes; each changelog leads on to the one before. */
const MAX_VERSIONS_IN_NOTE = 3;

interface Release {
  readonly edition: Edition;
  /** Against the edition before. Computed when a page first needs it. */
  news(): ApiComparison & Changelog & { readonly anchors: ReadonlyMap<Operation, string> };
}

/** Gives each edition but the first a changelog, and its operations "Added in" and "Changed in". Oldest first. */
export function withApiHistory(history: readonly Edition[]): ApiReference[] {
  const releases = history.slice(1).map((edition, index) => release(history[index] as Edition, edition));
  return history.map((edition, index) => {
    const [previous, ...rest] = history.slice(0, index).reverse();
    if (!previous) return edition.reference;
    const past = releases.slice(0, index).reverse();
    const { api, reference, context } = edition;
    const operations = new Map(
      api.operations.map((operation) => [joinPath(context.section, operation.slug), operation]),
    );
    const annotated = (page: GeneratedPage): GeneratedPage => {
      const operation = operations.get(page.path);
      return operation ? { ...page, note: () => noteOf(operation, past) } : page;
    };
    const changelog = changelogPage(edition, [previous, ...rest], (past[0] as Release).news);
    const [first] = reference.nav;
    const afterOverview = first?.kind === 'page' && first.path === context.section ? 1 : 0;
    return {
      ...reference,
      pages: [...reference.pages.map(annotated), changelog],
      nav: reference.nav.toSpliced(afterOverview, 0, { kind: 'page', html: 'Changelog', path: changelog.path }),
    };
  });
}

function release(previous: Edition, edition: Edition): Release {
  const news = once(() => {
    const comparison = compareApis(previous.api, edition.api);
    const chapters = outlineOf(comparison.changes);
    const anchors = new Map<Operation, string>();
    for (const chapter of chapters) {
      for (const [index, { changes }] of chapter.topics.entries()) {
        const id = topicId(chapter, index);
        for (const { uses } of changes)
          for (const { operation } of uses) if (!anchors.has(operation)) anchors.set(operation, id);
      }
    }
    return { ...comparison, chapters, anchors };
  });
  return { edition, news };
}

/** Follows an operation back through `releases`, which come newest first. */
function noteOf(latest: Operation, releases: readonly Release[]): string | undefined {
  const changedIn: string[] = [];
  let added = '';
  let operation = latest;
  for (const { edition, news } of releases) {
    const { anchors, predecessors } = news();
    const anchor = anchors.get(operation);
    const predecessor = predecessors.get(operation);
    if (anchor) {
      const { html } = link(versionLabel(edition.version), edition.context.href(changelogPath(edition), anchor));
      if (predecessor) changedIn.push(html);
      else added = `Added in ${html}.`;
    }
    if (!predecessor) break;
    operation = predecessor;
  }
  const recent =
    changedIn.length > MAX_VERSIONS_IN_NOTE ? [...changedIn.slice(0, MAX_VERSIONS_IN_NOTE), 'earlier'] : changedIn;
  return [added, recent.length > 0 && `Changed in ${listOf(recent)}.`].filter(Boolean).join(' ') || undefined;
}
