import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { fixLinks } from '../../src/links/fix.ts';
import { build, portolan, tree } from '../support/site.ts';
import { brief, navVersion, open, rule, svg } from './support.ts';

const INSTALL = '# Install\n\n## Größe\n\n## First steps';

describe('problems', () => {
  it('has none for links that work', async () => {
    const targets = [
      '#',
      '#top',
      '?q',
      '',
      'tel:1',
      '#:~:text=a',
      'install#größe',
      'install#gr%C3%B6%C3%9Fe:~:text=a',
      'my%20file.pdf',
    ];
    const hidden = '`[a](/gone)`\n\n<!-- [a](/gone) -->\n\n```\n[a](/gone)\n```';
    const page = `${targets.map((target) => `[a](${target})`).join('\n')}\n\n${hidden}`;
    expect((await open({ 'index.md': page, 'install.md': INSTALL, 'my file.pdf': 'x' })).problems()).toEqual([]);
  });

  it.each([
    ['[a](/guide/instal)', 'missing-page', '/guide/install'],
    ['[a](/gide/instal)', 'missing-page', '/guide/install'],
    ['[a](/Guide/Install/#größe)', 'missing-page', '/guide/install/#größe'],
    ['[a](./guide/Install.md)', 'missing-page', './guide/install.md'],
    ['[a](./install.md)', 'missing-page', './guide/install.md'],
    ['[a](www.acme.test/a)', 'missing-page', 'https://www.acme.test/a'],
    ['[a](/guide/uninstalling-everything)', 'missing-page', undefined],
    ['[a](/guide/install/#first-step)', 'missing-anchor', '/guide/install/#first-steps'],
    ['[a](/guide/install#First_Steps)', 'missing-anchor', '/guide/install#first-steps'],
    ['[a](/guide/install#steps)', 'missing-anchor', '/guide/install#first-steps'],
    ['[a](/guide/)', 'missing-page', '/guide/install/'],
    ['[a](/old#nothing-like-it)', 'missing-anchor', undefined],
    ['[a](/old#größe)', 'redirected-link', '/guide/install#größe'],
    ['[a](/dead)', 'missing-page', undefined],
    ['![a](/img/Map.svg)', 'missing-asset', '/img/map.svg'],
    ['![a](/guide/install)', 'missing-asset', undefined],
    ['[a](report.pdf)', 'missing-asset', undefined],
    ['<video src="clip.mp4"></video>', 'missing-asset', undefined],
    ['[a](api:listPets)', 'unknown-api-name', undefined],
  ])('finds what is wrong with %s', async (link, name, suggestion) => {
    const site = await open({
      'index.md': `# Home\n\n${link}`,
      'guide/install.md': INSTALL,
      'img/map.svg': svg(1, 1),
      'redirects.json': [rule('/old', '/guide/install'), rule('/dead', '/nothing')],
    });
    const found = site.problems().filter(({ file }) => file === 'index.md');
    expect(found.map(({ rule, line, suggestion }) => [rule, line, suggestion])).toEqual([[name, 3, suggestion]]);
  });

  it('points once at the partial, the sidebar or the configuration', async () => {
    const include = "# Page\n\n@include 'note.mdx'";
    const site = await open({
      ...navVersion(
        'v1.x',
        { 'docs/a': include, 'docs/b': include },
        { 'content/partials/note.mdx': 'One\n\nSee [it](/docs/gone).' },
      ),
      'v1.x/data/docs-nav-data.json':
        '[{"title":"A","path":"a"},{"title":"B","path":"b"},\n{"title":"C","href":"/docs/c"}]',
      'portolan.yaml': 'footer:\n  links:\n    - { title: Legal, href: /legal }',
    });
    expect(site.problems().map(({ file, line }) => `${file}:${line}`)).toEqual([
      'portolan.yaml:3',
      'v1.x/content/partials/note.mdx:3',
      'v1.x/data/docs-nav-data.json:2',
    ]);
  });
});

describe('policy', () => {
  const versions = {
    'v1.x/index.md': '[a](/new)',
    'v2.x/index.md': '[a](/gone/a#b) [b](#nope)',
    'v2.x/new.md': '# New',
    'v3.x (beta)/index.md': '[a](/gone)',
  };
  const severities = async (yaml, options) =>
    (await open({ ...versions, 'portolan.yaml': yaml }))
      .problems(options)
      .map(({ severity }) => severity[0])
      .join('');

  it.each([
    ['{}', undefined, 'weee'],
    ['{}', 'warn', 'wwww'],
    ['{}', 'off', ''],
    ['links: { oldVersions: error }', undefined, 'eeee'],
    ['links: { oldVersions: "off" }', undefined, 'eee'],
    ['links: { rules: { missing-page: warning, missing-anchor: "off" } }', undefined, 'www'],
    ['links: { ignore: ["/gone/*"] }', undefined, 'we'],
  ])('with %s and --links %s', async (yaml, mode, expected) => expect(await severities(yaml, { mode })).toBe(expected));

  it('only warns about the links of a description that is built alone', async () => {
    const root = tree({
      'openapi.yaml': 'openapi: 3.0.3\npaths: {}\ninfo:\n  title: A\n  version: "1"\n  description: See [it](/docs/x).',
    });
    const found = async (dir) => (await open(dir)).problems().filter(({ rule }) => rule === 'missing-page');
    expect(await found(root)).toMatchObject([{ file: 'openapi.yaml', line: 6, severity: 'error' }]);
    expect(await found(path.join(root, 'openapi.yaml'))).toMatchObject([{ severity: 'warning' }]);
  });

  it('names the version that has the page', async () => {
    const [first] = (await open(versions)).problems();
    expect(first).toMatchObject({ suggestion: '/v2.x/new', message: expect.stringContaining('exists in v2.x') });
  });
});

describe('the baseline', () => {
  it('fails only on new problems, wherever lines move, and points out fixed ones', async () => {
    const root = tree({ 'index.md': '[a](/one) [b](/two)' });
    const args = ['check', root, '--baseline', path.join(root, 'known.json'), '--format', 'json', '--no-cache'];
    expect(await portolan([...args, '--update-baseline'])).toMatchObject({ code: 0 });
    expect(JSON.parse(readFileSync(path.join(root, 'known.json'), 'utf8')).format).toBe(1);
    tree({ 'index.md': '# Moved\n\n[a](/one)\n[a](/one)' }, root);
    const { code, stdout } = await portolan(args);
    expect(code).toBe(1);
    expect(brief(JSON.parse(stdout).problems)).toEqual([
      'index.md:4:1 error missing-page',
      'known.json:5:5 warning stale-baseline',
    ]);
  });

  it.each([
    [{}, /does not exist/],
    [{ 'known.json': { format: 2 } }, /newer Portolan/],
    [{ 'known.json': { name: 'x' } }, /not a baseline/],
    [{ 'known.json': '{' }, /Cannot read/],
  ])('refuses the file %j', async (file, message) => {
    const site = await open({ 'index.md': '# Home', 'portolan.yaml': 'links: { baseline: known.json }', ...file });
    expect(() => site.problems()).toThrow(message);
  });
});

describe('--fix', () => {
  const content = (index) => ({
    'index.md': index,
    'guide/install.md': INSTALL,
    'redirects.json': [rule('/old', '/guide/install'), rule('/soon', '/guide/install', false)],
  });
  const text = (a, b, c, d) =>
    `# Café\r\n\r\nÉ [/old](${a} "t") \`[x](/old)\` [wrapped\r\n\`[x](/old)\`](${a})\n[b](${b}) [c](/soon) [d](/guide/instal)\r\n\r\n<a title="/old" href="${c}">e</a> [f][g]\r\n\r\n[g]: <${d}>`;
  const before = text('/old', './guide/Install.md#First-Steps', '/old/', '/old?x#größe');
  const after = text('/guide/install', './guide/install.md#first-steps', '/guide/install/', '/guide/install?x#größe');

  it.each([
    ['UTF-8', (value) => Buffer.from(value)],
    ['UTF-8 with a mark', (value) => Buffer.from(`\ufeff${value}`)],
    ['UTF-16LE', (value) => Buffer.from(`\ufeff${value}`, 'utf16le')],
    ['UTF-16BE', (value) => Buffer.from(`\ufeff${value}`, 'utf16le').swap16()],
    ['Windows-1252', (value) => Buffer.from(value, 'latin1')],
  ])('changes only what is certain in %s', async (_, encode) => {
    const { site, root } = await open(content(encode(before)));
    expect([...fixLinks(site, () => {})]).toEqual([['index.md', 5]]);
    expect(readFileSync(path.join(root, 'index.md')).toString('latin1')).toBe(encode(after).toString('latin1'));
  });

  it('leaves a shared partial that one version still needs', async () => {
    const include = "@include '@global/note.md'";
    const { site } = await open({
      'global/partials/note.md': '[a](/old)',
      'v1.x/old.md': include,
      'v2.x/new.md': include,
      'v2.x/redirects.json': [rule('/old', '/new')],
    });
    expect(fixLinks(site, () => {}).size).toBe(0);
  });

  it('reports what is left, at its new place', async () => {
    const root = tree(content('[a](/old) [b](/gone)'));
    const { code, stdout, stderr } = await portolan(['check', root, '--fix', '--no-cache']);
    expect(code).toBe(1);
    expect(stderr).toContain('Fixed 1 link in 1 file.');
    expect(stdout).toContain('index.md:1:21 error missing-page');
  });
});

it('finds in a check, which keeps no text, the same anchors as in a build', async () => {
  const parameters = [{ name: 'limit', in: 'query', schema: { type: 'integer' } }];
  const get = { operationId: 'list', tags: ['pets'], parameters, responses: { 200: { description: 'ok' } } };
  const root = tree({
    'openapi.json': { openapi: '3.0.3', info: { title: 'Pets', version: '1' }, paths: { '/pets': { get } } },
    'api-docs/pets/list.md': '# List\n\n## Paging\n\n## Responses',
    'guide.mdx': '# Guide\n\n## Steps\n\n<ApiOperation id="list" />',
    'index.md': [
      '/api-docs/pets/list#paging',
      '/api-docs/pets/list#responses-introduction',
      '/api-docs/pets/list#query.limit',
      '/guide#steps',
      '/guide#list:query.limit',
      '/guide#gone',
    ]
      .map((target) => `- [a](${target})`)
      .join('\n'),
  });
  const [built, checked] = await Promise.all([build(root), portolan(['check', root, '--format', 'json'])]);
  expect(built.problems.map(({ target }) => target)).toEqual(['/guide#gone']);
  expect(JSON.parse(checked.stdout).problems).toEqual(built.problems);
});
