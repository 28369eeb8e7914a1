import { expect, test } from 'vitest';
import { open, places } from '../support/open.ts';

const labels = (nodes) => nodes.map((node) => (node.children ? { [node.html]: labels(node.children) } : node.html));
const front = (yaml) => `---\n${yaml}\n---\n`;

test('folders are ordered by front matter, then by name', async () => {
  const site = await open({
    'index.md': '# Home',
    'step10.md': '',
    'step9.md': '',
    'z.md': front('sidebar_position: 1\nsidebar_label: <Z>'),
    'y.md': front('title: Y\nsidebar:\n  order: 2'),
    'guide/index.md': front('title: The guide\norder: 3'),
    'guide/a.md': '# A',
    'more/_category_.json': { label: 'Extras', position: 0 },
    'more/b.md': front('sidebar_title: B'),
  });
  expect(labels(site.page('/').section.nav)).toEqual([
    'Home',
    { Extras: ['B'] },
    '&lt;Z&gt;',
    'Y',
    { 'The guide': ['Overview', 'A'] },
    'Step9',
    'Step10',
  ]);
});

test('a configured section has its own sidebar', async () => {
  const site = await open({ 'portolan.yaml': 'sections: { ref: Reference }', 'a.md': '', 'ref/b.md': '' });
  expect(site.catalog.products[0].versions[0].sections.map(({ title, nav }) => [title, labels(nav)])).toEqual([
    ['Documentation', ['A']],
    ['Reference', ['B']],
  ]);
});

test('nav-data gives every kind of node', async () => {
  const site = await open({
    'data/docs-nav-data.json': [
      { heading: 'Start' },
      { title: 'Home', path: 'index' },
      { divider: true },
      { title: '<code>run</code> &amp; <img src=x>', path: 'run', badge: { text: 'Beta' }, alias: 'start' },
      {
        title: 'More',
        hidden: true,
        routes: [
          { title: 'Near', href: 'run' },
          { title: 'Far', href: 'https://a.example' },
        ],
      },
    ],
    'content/docs/index.mdx': '',
    'content/docs/run/index.mdx': '',
  });
  expect(site.problems).toEqual([]);
  expect(site.page('/docs/').section.nav).toMatchObject([
    { kind: 'heading', html: 'Start' },
    { kind: 'page', path: 'docs' },
    { kind: 'divider' },
    {
      kind: 'page',
      path: 'docs/run',
      html: '<code>run</code> &amp; &lt;img src=x&gt;',
      badge: 'Beta',
      keywords: 'start',
    },
    { kind: 'group', hidden: true, children: [{ kind: 'link', target: '/docs/run' }, { target: 'https://a.example' }] },
  ]);
});

test('an entry with no page, a page with no entry, and an entry of no kind are reported', async () => {
  const nav = '[\n{ "title": "A", "path": "instal" },\n{ "title": "Draft", "path": "draft" },\n{ "name": "B" }\n]';
  const site = await open({
    'data/docs-nav-data.json': nav,
    'content/docs/install.mdx': '',
    'content/docs/draft.mdx': front('draft: true'),
  });
  expect(places(site.problems)).toEqual([
    'missing-page data/docs-nav-data.json:2:25',
    'invalid-nav data/docs-nav-data.json:4:1',
    'unlisted-page content/docs/install.mdx:1:1',
  ]);
  expect(site.problems[0].suggestion).toBe('install');
});
