import { readFileSync } from 'node:fs';
import path from 'node:path';
import SwaggerParser from '@apidevtools/swagger-parser';
import { describe, expect, it } from 'vitest';
import { hasShared, PROJECT, SHARED } from '../support/site.ts';

const ours = (version) => SwaggerParser.validate(path.join(PROJECT, 'content/boundary', version, 'swagger.yaml'));

const operationsOf = (api) =>
  Object.entries(api.paths).flatMap(([url, item]) =>
    Object.entries(item).map(([method, operation]) => ({ ...operation, method, name: `${method} ${url}` })),
  );

/** Every field under a schema, as `owner.name: type`. */
function fieldsOf(schema, prefix) {
  if (!schema) return [];
  const own = Object.entries(schema.properties ?? {}).flatMap(([name, field]) => [
    `${prefix}.${name}: ${field.type ?? 'object'}`,
    ...fieldsOf(field, `${prefix}.${name}`),
  ]);
  return [...own, ...[schema.items, ...(schema.allOf ?? [])].flatMap((part) => fieldsOf(part, prefix))];
}

const factsOf = (api) =>
  operationsOf(api).flatMap(({ name, operationId, parameters, responses }) => [
    `${name} ${operationId}`,
    ...parameters.flatMap((p) => (p.schema ? fieldsOf(p.schema, `${name} body`) : `${name} ${p.in} ${p.name}`)),
    ...fieldsOf(responses[200]?.schema, `${name} response`),
  ]);

describe("the Swagger files of Boundary's versions", () => {
  it.each([
    ['v0.1.x', '200', false],
    ['v0.13.x', '204', false],
    ['v0.15.x', '204', true],
  ])('%s is valid, and has the status codes of its release', async (version, deleted, limited) => {
    const api = await ours(version);
    const operations = operationsOf(api);
    expect(operations.length).toBeGreaterThanOrEqual(30);
    expect(api.info.description).toContain(`${operations.length} operations`);
    for (const { method, responses } of operations) {
      expect(responses).toHaveProperty(method === 'delete' ? deleted : '200');
      expect(responses[400].schema.properties).toHaveProperty('message');
      for (const status of [429, 503]) expect(Boolean(responses[status]?.headers['Retry-After'])).toBe(limited);
    }
  });

  it.skipIf(!hasShared).each([
    ['v0.1.x', 'subjects/boundary-0.1.swagger.json'],
    ['v0.13.x', 'corpus/boundary/v0.13.x/controller.swagger.json'],
  ])("%s has no path, parameter or field that HashiCorp's own file lacks", async (version, file) => {
    const real = new Set(factsOf(await SwaggerParser.dereference(JSON.parse(readFileSync(path.join(SHARED, file))))));
    const facts = factsOf(await ours(version));
    expect(facts.length).toBeGreaterThan(500);
    expect(facts.filter((fact) => !real.has(fact))).toEqual([]);
  });
});
