import { counted } from '../../../html/counted.ts';
import { escapeHtml } from '../../../html/escape.ts';
import { badge } from '../../../html/widgets.ts';
import { excerpt } from '../../excerpt.ts';
import { codeSpan, fieldType } from '../../fields/index.ts';
import { schemaAnchor } from '../anchors.ts';
import { schemaExample } from '../examples.ts';
import type { NamedSchema } from '../model.ts';
import { partsOf } from '../parts.ts';
import { shapeOf } from '../shape.ts';
import type { SchemaPage } from './atlas.ts';
import { writeNameList, writeOperationList } from './lists.ts';
import { codeSample } from './samples.ts';
import { schemaTree } from './schema-tree.ts';
import { ownLink, plain, type Sheet } from './sheet.ts';
import { usageIn } from './usage.ts';

/** Rows for the fields of other schemas, each of which is a click away. */
const BUDGET = 40;
const MOST_USES = 100;

export function writeSchemaIndex(sheet: Sheet): void {
  const pages = [...sheet.atlas.schemaPages.values()];
  writeNameList(
    sheet,
    pages.map(({ label, href, schema }) => ({ label, href, text: excerpt(schema.description) })),
  );
}

export function writeEmbeddedSchema(sheet: Sheet, page: SchemaPage): void {
  const { html, markdown } = ownLink(page.label, page.href);
  sheet.add(`<div class="api api-embed"><p class="api-title">${html}</p>`, `**${markdown}**`);
  writeDefinition(sheet, page);
  sheet.add('</div>');
}

export function writeSchemaPage(sheet: Sheet, page: SchemaPage): void {
  sheet.add('<div class="api">');
  writeDefinition(sheet, page);
  const shape = shapeOf(page.schema);
  if (shape.properties.size || shape.choices.length || shape.items || shape.examples) {
    sheet.heading(2, 'example', 'Example');
    for (const value of shape.examples ?? [schemaExample(page.schema)]) {
      const { html, markdown } = codeSample({ code: JSON.stringify(value, null, 2), language: 'json' }, sheet);
      sheet.add(`<div data-pagefind-ignore>${html}</div>`, markdown);
    }
  }
  writeUsage(sheet, page.schema);
  sheet.add('</div>');
}

function writeDefinition(sheet: Sheet, { schema, label }: SchemaPage): void {
  const { atlas } = sheet;
  const tree = schemaTree({ name: label, schema }, atlas, { budget: BUDGET, subject: schema });
  const fullName = label === schema.name || sheet.isEmbedded ? '' : schema.name;
  const flags = tree.flags?.map(({ text, tone }) => ` ${badge(text, tone)}`).join('') ?? '';
  const bases = partsOf(schema)
    .flatMap((part) => {
      const page = part === schema ? undefined : atlas.schemaPages.get(part as NamedSchema);
      return page ? ownLink(page.label, page.href) : [];
    })
    .slice(-5);
  const extended = bases.length ? ` <span>extends ${bases.map(({ html }) => html).join(', ')}</span>` : '';
  sheet.add(
    `<p class="api-media">${fieldType(tree)}${extended}${flags}${fullName && ` <code data-search-name>${escapeHtml(fullName)}</code>`}</p>`,
    [
      `Type: ${plain(tree.type ?? '')}`,
      ...(bases.length ? [`Extends ${bases.map(({ markdown }) => markdown).join(', ')}`] : []),
      ...(fullName ? [`Full name: ${codeSpan(fullName)}`] : []),
    ].join('. '),
  );
  sheet.fieldContent(tree, sheet.id(schemaAnchor()));
  sheet.furtherReading(shapeOf(schema).externalDocs);
}

function writeUsage(sheet: Sheet, schema: NamedSchema): void {
  const { operations = [], schemas = [] } = usageIn(sheet.atlas.api).get(schema) ?? {};
  if (!operations.length && !schemas.length) return;
  sheet.heading(2, 'used-by', 'Used by');
  const rest = (all: readonly unknown[], noun: string): void => {
    const text = `And ${counted(all.length - MOST_USES, `more ${noun}`)}.`;
    if (all.length > MOST_USES) sheet.add(`<p class="muted">${text}</p>`, text);
  };
  if (operations.length) writeOperationList(sheet, operations.slice(0, MOST_USES));
  rest(operations, 'operation');
  const pages = schemas.slice(0, MOST_USES).map((user) => sheet.atlas.schemaPages.get(user) as SchemaPage);
  if (pages.length) writeNameList(sheet, pages);
  rest(schemas, 'schema');
}
