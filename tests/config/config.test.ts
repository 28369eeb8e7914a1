import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { loadConfig } from '../../src/config/load.ts';
import { configSchema } from '../../src/config/schema.ts';
import { UsageError } from '../../src/problems/problem.ts';
import { open, places } from '../support/open.ts';
import { PROJECT, tree } from '../support/site.ts';

const load = (yaml, options = {}) => loadConfig({ dir: tree({ 'portolan.yaml': yaml }), ...options });

async function mistakes(yaml) {
  const error = await open({ 'portolan.yaml': yaml, 'acme/a.md': '' }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UsageError);
  return error.problems;
}

test('the content root is content, then docs', () => {
  const rootIn = (files) => path.basename(loadConfig({ cwd: tree(files) }).root.dir);
  expect([rootIn({ 'content/a': '', 'docs/a': '' }), rootIn({ 'docs/a': '' })]).toEqual(['content', 'docs']);
  expect(() => rootIn({})).toThrow(/portolan init/);
});

test('flags win over the file, and a path in the site is the base', () => {
  expect(load('site: https://a.example/hand book/')).toMatchObject({ site: 'https://a.example', base: '/hand%20book' });
  expect(load('site: https://a.example/x', { site: 'https://b.example', base: 'y/' })).toMatchObject({
    site: 'https://b.example',
    base: '/y',
  });
  expect(() => load('', { site: 'a.example' })).toThrow(UsageError);
  expect(() => load('', { base: '/../x' })).toThrow(UsageError);
});

test('text stays as written, and numbers are still numbers', () => {
  expect(load('title: 1.10\ngit: { keep: 3 }')).toMatchObject({ title: '1.10', git: { keep: 3 } });
});

test('every mistake is reported at its line, an unknown key with the nearest known one', async () => {
  const problems = await mistakes(
    'titel: A\nproducts:\n  acme:\n    git:\n      tag: v*\nlinks:\n  rules:\n    missing-pages: off\naccent: red',
  );
  expect(problems.map(({ line, suggestion }) => [line, suggestion]).sort()).toEqual([
    [1, 'title'],
    [5, 'tags'],
    [8, 'missing-page'],
    [9, undefined],
  ]);
});

test.each([
  ['title: a\n  b: c', 'invalid-data portolan.yaml:1:8', /indentation/],
  ['format: 2', 'invalid-config portolan.yaml:1:9', /newer Portolan/],
  ['products:\n  acne:', 'invalid-config portolan.yaml:2:8', /Did you mean "acme"/],
  ['products:\n  acme: { dir: none }', 'invalid-config portolan.yaml:2:16', /no folder "none"/],
])('%j is refused', async (yaml, place, message) => {
  const problems = await mistakes(yaml);
  expect(places(problems)).toEqual([place]);
  expect(problems[0].message).toMatch(message);
});

test('the manual lists exactly the keys that exist', () => {
  const keysOf = (schema, prefix) =>
    Object.entries(schema.properties ?? {}).flatMap(([key, value]) =>
      value.properties ? keysOf(value, `${prefix}${key}.`) : prefix + key,
    );
  const schema = z.toJSONSchema(configSchema, { io: 'input' });
  const keys = new Set([
    ...keysOf(schema, ''),
    ...keysOf(schema.properties.products.additionalProperties.anyOf[0], ''),
  ]);
  const manual = readFileSync(path.join(PROJECT, 'docs/configuration.md'), 'utf8');
  expect(new Set(Array.from(manual.matchAll(/^\| `([\w.]+)` \|/gm), ([, key]) => key))).toEqual(keys);
});
