import { type Cache, NO_CACHE } from '../../../cache/cache.ts';
import { type Body, type Link, withoutText } from '../../../catalog/body.ts';
import { withFingerprint } from '../../../catalog/fingerprint.ts';
import type { PageKind } from '../../../catalog/model.ts';
import { joinPath } from '../../../catalog/urls.ts';
import { once } from '../../../files/once.ts';
import { excerpt } from '../../excerpt.ts';
import type { ApiReference, Embedded, GeneratedPage, GeneratorContext } from '../../generated.ts';
import type { Api } from '../model.ts';
import { createAtlas } from './atlas.ts';
import { navOf } from './nav.ts';
import { writeOperation } from './operation.ts';
import { writeOverview, writeTag } from './overview.ts';
import { writeEmbeddedSchema, writeSchemaIndex, writeSchemaPage } from './schema.ts';
import { Sheet } from './sheet.ts';

export interface PageStore {
  readonly cache: Cache;
  /** Whether the pages will be compared with those of another version. */
  readonly isCompared?: boolean;
}

/** The pages of an API. None is rendered until it is asked for, nor when the store has it from an earlier build. */
export function apiReference(
  api: Api,
  context: GeneratorContext,
  { cache, isCompared }: PageStore = { cache: NO_CACHE },
): ApiReference {
  const atlas = createAtlas(api, context);
  const downloadPath = joinPath(context.section, api.download.name);
  const schemaPages = [...atlas.schemaPages.values()];
  const schemasByName = new Map([
    ...schemaPages.map((entry) => [entry.label, entry] as const),
    ...schemaPages.map((entry) => [entry.schema.name, entry] as const),
  ]);

  const page = (
    kind: PageKind,
    path: string,
    title: string,
    about: string | undefined,
    write: (sheet: Sheet) => void,
  ): GeneratedPage => ({
    kind,
    path,
    title,
    description: excerpt(about),
    source: api.source,
    render: once(() => {
      const slot = `api-page:${context.isUnseen ? 'unseen' : 'whole'}:${context.href(path)}`;
      const known = cache.get<Body>(slot, api.digest);
      if (known) return known;
      const sheet = new Sheet(atlas);
      write(sheet);
      let body = sheet.body(title);
      if (context.isUnseen) body = withoutText(body);
      else if (isCompared) body = withFingerprint(body);
      cache.set(slot, api.digest, body);
      return body;
    }),
  });
  const embed =
    <Subject>(
      subjects: ReadonlyMap<string, Subject>,
      hrefOf: (subject: Subject) => string,
      write: (sheet: Sheet, subject: Subject) => void,
    ) =>
    (name: string, links: Link[], idPrefix: string): Embedded => {
      const subject = subjects.get(name);
      if (!subject) return { html: '', markdown: '' };
      const sheet = new Sheet(atlas, { links, idPrefix, sourceHref: hrefOf(subject) });
      write(sheet, subject);
      return sheet.embedded();
    };

  return {
    title: api.title,
    pages: [
      page('api-overview', context.section, api.title, api.summary ?? api.description, (sheet) =>
        writeOverview(sheet, downloadPath),
      ),
      ...api.tags.map((tag) =>
        page('api-tag', atlas.pathOf(tag), tag.title, tag.description, (sheet) => writeTag(sheet, tag)),
      ),
      ...api.operations.map((operation) =>
        page(
          'api-operation',
          atlas.pathOf(operation),
          operation.title,
          operation.description ?? operation.summary,
          (sheet) => writeOperation(sheet, operation),
        ),
      ),
      ...(schemaPages.length ? [page('api-tag', atlas.schemasPath, 'Schemas', undefined, writeSchemaIndex)] : []),
      ...schemaPages.map((entry) =>
        page('api-schema', entry.path, entry.label, entry.schema.description, (sheet) => writeSchemaPage(sheet, entry)),
      ),
    ],
    nav: navOf(atlas),
    files: [{ path: downloadPath, render: api.download.render }],
    operations: new Map(Array.from(atlas.operationsById, ([id, operation]) => [id, atlas.pathOf(operation)])),
    schemas: new Map(Array.from(schemasByName, ([name, { path }]) => [name, path])),
    embedOperation: embed(atlas.operationsById, atlas.hrefOf, writeOperation),
    embedSchema: embed(schemasByName, (entry) => entry.href, writeEmbeddedSchema),
  };
}
