import { cpSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { describeInBrowser, serve, useBrowser } from '../support/browser.ts';
import { contentsOf } from '../support/processes.ts';
import { build, scratch, tree } from '../support/site.ts';

const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);

describe('pages with components', () => {
  const root = tree({
    'portolan.yaml': `components: { Price: ./parts/Price.astro, Far: ${path.join(import.meta.dirname, 'Far.astro')} }`,
    'far.mdx': '# Far\n\n<Far />',
    'index.md': '# Home',
    'partials/shared.md': '## From a partial',
    'parts/Price.astro': '---\nconsole.log("noise");\n---\n<data>{Astro.props.amount} €</data>',
    'parts/dot.png': PNG,
    'parts/Box.astro': `---
import { Image } from 'astro:assets';
import dot from './dot.png';
---
<aside id="box" data-url={Astro.url.pathname}><a href={Astro.props.href}>More</a><slot /><Image src={dot} alt="Dot" /></aside>
<style>aside { color: rgb(1, 2, 3) }</style>
<script>document.querySelector('#box').dataset.ran = 'yes';</script>`,
    'guide/größe 1.mdx': `---
title: Imports
layout: docs
---
import Box from '../parts/Box.astro';
export const sizes = ['S', frontmatter.title];

@include 'shared.md'

<Box href="../index.md">

-> **Note:** Write \`import.meta.env.SITE\` and see [home](../index.md).

</Box>

There are {sizes.length} {'size' + 's'} of {frontmatter.title}, at <Price amount={2 * 3} />.
`,
    'registered.mdx': '# Registered\n\nGet /pets/{id} for <Price amount="5" />.',
  });
  const before = contentsOf(root);
  const URL = '/guide/größe 1/';
  let site;
  beforeAll(async () => {
    site = await build(root, ['--base', '/docs']);
  });

  it('builds with no node_modules near, a clean report, and nothing left behind', () => {
    expect(site.problems).toEqual([]);
    expect(contentsOf(root)).toEqual(before);
    expect(readdirSync(path.dirname(site.out)).sort()).toEqual(['.portolan', 'dist']);
  });

  it('keeps the dialect inside and around a component', () => {
    const main = site.main(URL);
    expect(main).toContain('id="from-a-partial"');
    expect(main).toMatch(/<aside id="box".*class="alert.*import\.meta\.env\.SITE.*href="\/docs\/">home.*<\/aside>/s);
    expect(main).toContain('<p>There are 2 sizes of Imports, at <data>6 €</data>.</p>');
  });

  it("gives components the page's URL and resolved links", () => {
    expect(site.main(URL)).toContain('data-url="/docs/guide/gr%C3%B6%C3%9Fe%201/"');
    expect(site.main(URL)).toMatch(/<a href="\/docs\/"[^>]*>More/);
  });

  it("uses a registered component, with no other page's styles", () => {
    expect(site.main('/registered/')).toContain('<p>Get /pets/{id} for <data>5 €</data>.</p>');
    expect(site.read('/registered/')).not.toContain('data-astro-cid');
  });

  it('styles a component that shares no folder with the temporary one', () => {
    const [scope] = /data-astro-cid-\w+/.exec(site.main('/far/'));
    expect(site.read('/far/')).toContain(`i[${scope}]{order:7}`);
  });

  it('builds the same bytes from a copy of the content', async () => {
    const copy = scratch();
    cpSync(root, copy, { recursive: true });
    expect(contentsOf((await build(copy, ['--base', '/docs'])).out)).toEqual(contentsOf(site.out));
  });

  describeInBrowser('in a browser', () => {
    const browser = useBrowser();

    it('has the style, script and picture of a component, under the base', async () => {
      const server = await serve(site.out);
      const page = await browser.open(server.at(URL));
      await page.locator('#box[data-ran=yes]').waitFor();
      expect(await page.locator('#box').evaluate((box) => getComputedStyle(box).color)).toBe('rgb(1, 2, 3)');
      expect(await page.locator('#box img').evaluate((image) => image.decode().then(() => image.naturalWidth))).toBe(1);
      await server.close();
    });
  });
});

describe('failures', () => {
  const places = ({ problems }) => problems.map(({ rule, file, line }) => `${rule} ${file}:${line}`);

  it('reports every page that throws, at its line', async () => {
    const site = await build({
      'Bomb.astro': '---\nthrow new Error("Boom");\n---',
      'a.mdx': '# A\n\nexport const one = 1;\n\nThe total is wrong.\n\nIt is {one + total}.',
      'b.mdx': "import Bomb from './Bomb.astro';\n\n# B\n\n<Bomb />",
      'c.mdx': '# C\n\nexport const early = missing();',
    });
    expect(places(site)).toEqual(['invalid-mdx a.mdx:7', 'invalid-mdx b.mdx:5', 'invalid-mdx c.mdx:3']);
    expect(site.code).toBe(1);
    expect(site.has('/a/')).toBe(false);
  });

  it('reports what cannot be compiled, in the page or in its component', async () => {
    const site = await build({
      'Typo.astro': '---\nconst a = 1;\nconst = 2;\n---',
      'a.mdx': "---\ntitle: A\n---\n\nimport Gone from './Gone.astro';\n\n<Gone />",
      'b.mdx': "import Typo from './Typo.astro';\n\n<Typo />",
      'c.mdx': '# C\n\nexport const one = 1;\n\n{one +* 2}',
    });
    expect(places(site).sort()).toEqual(['invalid-mdx Typo.astro:3', 'invalid-mdx a.mdx:5', 'invalid-mdx c.mdx:5']);
    expect(JSON.stringify(site.problems)).not.toMatch(/portolan-[\da-f]+\.mdx/);
    expect(site.stderr).not.toMatch(/^\s+at /m);
  });
});

it("puts the owner's header, footer and layout on every page", async () => {
  const site = await build({
    'portolan.yaml': 'title: Acme\noverrides: { header: Header.astro, footer: Footer.astro, layout: Layout.astro }',
    'Header.astro':
      '<p id="notice">{Astro.props.site.title}: {Astro.props.page.title} {Astro.props.page.version?.name}</p><slot />',
    'Footer.astro': '<footer>Ours</footer>',
    'Layout.astro': '<slot name="header" /><div id="own"><slot name="main" /></div><slot name="footer" />',
    'v1.x/guide.md': '# Old guide',
    'v2.x/guide.mdx': 'export const n = 4;\n\n# New guide\n\nIt is {n}.',
  });
  expect(site.problems).toEqual([]);
  expect(site.read('/v1.x/guide/')).toMatch(
    /Acme: Old guide v1\.x<\/p>\s*<header.*<div id="own">.*<main.*<footer>Ours/s,
  );
  expect(site.main('/guide/')).toContain('It is 4.');
  for (const url of ['/', '/404.html']) expect(site.read(url)).toContain('<footer>Ours</footer>');
  expect(site.read('/guide/')).not.toContain('<!--portolan');
});
