import { globSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { hasShared, PROJECT, SHARED } from '../support/site.ts';
import { open, openFile } from './support.ts';

const EXAMPLES = path.join(PROJECT, 'node_modules/@readme/oas-examples');
const METHODS = /^(?:get|put|post|patch|delete|head|options|trace)$/;

function routesOf(document) {
  const follow = (item) =>
    item.$ref
      ? item.$ref
          .split('/')
          .slice(1)
          .reduce((value, step) => value[step.replaceAll('~1', '/')], document)
      : item;
  return Object.entries({ ...document.paths, ...document.webhooks }).flatMap(([route, item]) =>
    Object.keys(follow(item))
      .filter((key) => METHODS.test(key))
      .map((method) => `${method.toUpperCase()} ${route}`),
  );
}

/** Renders every page, and checks what must hold of any API. */
function expectSound({ reference }) {
  const ids = new Map(reference.pages.map((page) => [`/${page.path}/`, page.render().ids]));
  expect(ids.size).toBe(reference.pages.length);
  for (const page of reference.pages) {
    const body = page.render();
    expect(new Set(body.ids).size, page.path).toBe(body.ids.length);
    const broken = [...body.html.matchAll(/href="(\/api-docs[^"#]*\/)?(?:#([^"]*))?"/g)].filter(([, url, anchor]) => {
      const found = url ? ids.get(url) : body.ids;
      return !found || (anchor && !found.includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
    expect(body.html, page.path).not.toMatch(/\[object Object\]|>undefined<(?!\/code)|\bNaN\b/);
  }
}

describe('@readme/oas-examples', () => {
  const files = globSync('[23].*/**/*.{json,yaml}', { cwd: EXAMPLES }).sort();

  it('is installed', () => expect(files.length).toBeGreaterThan(100));

  it.each(files)('%s has a page for every operation', async (name) => {
    const file = path.join(EXAMPLES, name);
    const opened = await openFile(file);
    expect(opened.problems.filter(({ severity }) => severity === 'error')).toEqual([]);
    const shown = opened.reference.pages
      .filter(({ kind }) => kind === 'api-operation')
      .map((page) => /^`(.*)`$/m.exec(page.render().markdown)[1]);
    expect(shown.sort()).toEqual(
      routesOf((name.endsWith('.json') ? JSON.parse : parse)(readFileSync(file, 'utf8'))).sort(),
    );
    expectSound(opened);
  });
});

it.skipIf(!hasShared)("reads Boundary's gRPC-gateway description", async () => {
  const opened = await openFile(path.join(SHARED, 'corpus/boundary/v0.13.x/controller.swagger.json'), {
    validate: true,
  });
  const { api, page, problems } = opened;
  expect([problems, api.operations.length, api.tags.length, api.schemas.size]).toEqual([[], 125, 19, 177]);
  expect(page('role-service').title).toBe('Role Service');
  expect(page('role-service/set-role-principals').title).toBe('Set Role Principals');
  expectSound(opened);
});

it.each([
  '2.0/json/petstore.json',
  '3.0/json/discriminators.json',
  '3.0/json/callbacks.json',
  '3.1/json/train-travel.json',
])('survives values of the wrong type anywhere in %s', async (name) => {
  const text = readFileSync(path.join(EXAMPLES, name), 'utf8');
  const junk = [
    null,
    true,
    0,
    '',
    'text',
    [],
    {},
    [null],
    [[]],
    { $ref: '#' },
    { $ref: '#/paths' },
    { $ref: '#/info/title' },
    { $ref: 1 },
  ];
  let seed = 1;
  const random = (below) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % below;
  };
  for (let round = 0; round < Number(process.env.PORTOLAN_FUZZ_ROUNDS ?? 10); round++) {
    const damaged = JSON.parse(text, (key, value) =>
      /^(?:|openapi|swagger)$/.test(key) || random(15) ? value : junk[random(junk.length)],
    );
    const { reference } = await open(damaged, { validate: round % 10 === 0 });
    for (const page of reference.pages) expect(page.render().html).not.toContain('[object Object]');
  }
});
