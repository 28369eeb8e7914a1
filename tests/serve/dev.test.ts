import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { describeInBrowser, useBrowser } from '../support/browser.ts';
import { request, start } from '../support/processes.ts';
import { PROJECT, tree } from '../support/site.ts';

const spec = (summary) => ({
  openapi: '3.1.0',
  info: { title: 'API', version: '1' },
  paths: {
    '/a': { get: { operationId: 'list', tags: ['things'], summary, responses: { 200: { description: 'OK' } } } },
  },
});
const counter = (label) =>
  `<button id="count">${label}</button><style>button { color: rgb(1, 2, 3) }</style>` +
  `<script>document.querySelector('#count').onclick = ({ target }) => { target.textContent = 'Clicked'; };</script>`;

const parent = tree({
  'secret.txt': 'SECRET',
  'content/portolan.yaml': 'title: First title\nbase: /docs',
  'content/index.md': "# Home\n\n@include 'note.md'\n\n![Dot](./dot.svg)",
  'content/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>',
  'content/unlinked.txt': 'SECRET',
  'content/.env': 'SECRET',
  'content/partials/note.md': 'First note',
  'content/guide.md': '# Guide\n\nAbout zeppelins.',
  'content/openapi.json': spec('First summary'),
  'content/Counter.astro': counter('First label'),
  'content/live.mdx': `import Counter from './Counter.astro';
import Far from ${JSON.stringify(path.join(PROJECT, 'tests/astro/Far.astro'))};

# Live

<Counter /> <Far />`,
});
const root = path.join(parent, 'content');
let url;
const get = (at, headers) => request(url, `/docs${at}`, headers);
const eventually = (at, part = 'text') => expect.poll(async () => (await get(at))[part], { timeout: 30_000 });

beforeAll(async () => {
  const server = start(['dev', '--port', '0'], { cwd: parent });
  url = await server.printed(/http:\S+(?=\s)/);
  return () => server.stop();
});

it('serves pages, their files, redirects to the closing slash and the 404 page', async () => {
  expect((await get('/')).text).toContain('First note');
  expect((await get('/dot.svg')).status).toBe(200);
  expect((await get('/guide/index.md')).text).toContain('zeppelins');
  expect((await get('/guide')).headers.location).toBe('/docs/guide/');
  expect(await get('/nothing/')).toMatchObject({ status: 404, text: expect.stringContaining('<main') });
});

it('follows partials, specs, and new and deleted pages', async () => {
  tree(
    { 'partials/note.md': 'Second note', 'openapi.json': spec('Second summary'), 'new/deep/page.md': '# Fresh' },
    root,
  );
  await eventually('/').toContain('Second note');
  await eventually('/api-docs/things/list/').toContain('Second summary');
  await eventually('/new/deep/page/').toContain('Fresh');
  tree({ 'new/deep/page.md': '# Fresher' }, root);
  await eventually('/new/deep/page/').toContain('Fresher');
  rmSync(path.join(root, 'new'), { recursive: true });
  await eventually('/new/deep/page/', 'status').toBe(404);
});

it('shows a mistake with its file and line, and recovers', async () => {
  tree({ 'portolan.yaml': 'base: /docs\ntitel: <b>Second title' }, root);
  await eventually('/').toContain('portolan.yaml:2:1');
  tree({ 'portolan.yaml': 'base: /docs\ntitle: Second title', 'broken.md': "# Broken\n\n@include '<b>.md'" }, root);
  await eventually('/broken/').toMatch(/broken\.md:3:.*&lt;b&gt;\.md/);
  await eventually('/').toContain('Second title');
  expect((await get('/')).text).not.toContain('P-problems');
  rmSync(path.join(root, 'broken.md'));
});

it('renders components, follows their files and blames a bad import on its line', async () => {
  await eventually('/live/').toContain('First label');
  const page = readFileSync(path.join(root, 'live.mdx'), 'utf8');
  tree({ 'live.mdx': `\n\n${page.replace('./Counter', './Missing')}` }, root);
  await eventually('/live/').toContain('live.mdx:3:');
  tree({ 'live.mdx': page, 'Counter.astro': counter('Second label') }, root);
  await eventually('/live/').toContain('Second label');
});

it('serves nothing outside the site, even once Vite runs', async () => {
  await get('/live/');
  const files = ['secret.txt', 'content/.env', 'content/unlinked.txt'].map((name) => path.join(parent, name));
  const urls = [
    '/../secret.txt',
    '/.env',
    '/unlinked.txt',
    ...files.flatMap((file) => [file, `/@fs${file}`, `/@fs${file}?raw`, `/@id/${file}?import&raw`]),
  ];
  for (const at of urls) {
    for (const { status, text } of [await get(at), await request(url, at)]) {
      expect(text, at).not.toContain('SECRET');
      expect(status, at).toBeGreaterThanOrEqual(400);
    }
  }
  expect((await get('/', { host: 'other.example' })).status).toBe(403);
});

describeInBrowser('in a browser', () => {
  const browser = useBrowser();

  it('reloads after an edit, and searches the edited text', async () => {
    const page = await browser.open(`${url}guide/`);
    tree({ 'guide.md': '# Guide\n\nAbout dirigibles.' }, root);
    await page.getByText('About dirigibles.').waitFor();
    await page.waitForLoadState();
    await page.keyboard.press('Control+k');
    await page.locator('dialog[open] input').first().fill('dirigibles');
    await page.locator('dialog[open] a[href^="/docs/guide/"]').first().waitFor();
  });

  it("runs a component's script and style", async () => {
    const page = await browser.open(`${url}live/`);
    await page.locator('#far[data-ran]').waitFor();
    await page.click('#count');
    expect(await page.textContent('#count')).toBe('Clicked');
    expect(await page.locator('#count').evaluate((button) => getComputedStyle(button).color)).toBe('rgb(1, 2, 3)');
  });
});
