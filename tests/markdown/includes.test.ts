import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { open, places, render } from '../support/open.ts';
import { tree } from '../support/site.ts';

test('partials nest, and their headings and links belong to the page', async () => {
  const files = { 'partials/a.mdx': '## In A\n\n@include "/deep/b.md"', 'partials/deep/b.md': '\n\n[x](/x)' };
  const page = await render("@include 'a.mdx'", { files });
  expect(page.outline.map(({ id }) => id)).toEqual(['in-a']);
  expect(page.links).toMatchObject([{ target: '/x', file: 'partials/deep/b.md', line: 3 }]);
  expect(page.markdown).toBe('## In A\n\n[x](/x)\n');
});

test('definitions are shared both ways', async () => {
  const files = { 'partials/a.mdx': '[from page]\n\n[from partial]: /partial' };
  const page = await render("[from partial]\n\n@include 'a.mdx'\n\n[From Page]: /page", { files });
  expect(page.html).toBe('<p><a href="/partial">from partial</a></p><p><a href="/page">from page</a></p>');
});

test('an include goes in the list item that it is indented under, and is inert in code', async () => {
  const page = await render("1. a\n\n   @include 'b.mdx'\n\n```\n@include 'none.mdx'\n```", {
    files: { 'partials/b.mdx': 'b\n\nc' },
  });
  expect(page.problems).toEqual([]);
  expect(page.html).toMatch(/<li><p>a<\/p><p>b<\/p><p>c<\/p><\/li>.*@include 'none.mdx'/);
  expect(page.markdown).toContain('1. a\n\n   b\n\n   c');
});

test('any other file becomes a code block', async () => {
  const page = await render("@include 'main.go'", { files: { 'partials/main.go': '\npackage main // <x>\n' } });
  expect(page.html.replace(/<\/?span[^>]*>/g, '')).toMatch(
    /data-language="go".*<code>package main \/\/ &lt;x&gt;<\/code>/,
  );
});

test('versions share @global, and a shared page reports in each of them', async () => {
  const page = "@include '@global/a.mdx'\n\n<Odd />";
  const site = await open({ 'global/partials/a.mdx': 'Shared.', 'v1.x/p.mdx': page, 'v2.x/p.mdx': page });
  expect(site.page('/v1.x/p/').body().html).toContain('Shared.');
  expect(places(site.problems)).toEqual(['unknown-component v2.x/p.mdx:3:1', 'unknown-component v1.x/p.mdx:3:1']);
});

test('BEGIN and END comments keep text to the versions that they name', async () => {
  const page =
    '<!-- BEGIN: Acme:>=v2.x -->\nnew\n<!-- END: Acme:>=v2.x -->\n\n<!-- BEGIN: Other:only -->\nother\n<!-- END: Other:only -->\n\n[a](/a)';
  const site = await open({ 'acme/v1.x/p.mdx': page, 'acme/v2.x/p.mdx': page });
  const [old, latest] = ['/acme/v1.x/p/', '/acme/p/'].map((url) => site.page(url).body());
  expect([/new|other/.test(old.html), latest.html.includes('new'), latest.html.includes('other')]).toEqual([
    false,
    true,
    false,
  ]);
  expect(old.links[0].line).toBe(9);
});

test('missing and circular includes are all reported where they are written', async () => {
  const files = { 'partials/limits.mdx': "text\n\n@include 'limits.mdx'" };
  const { problems } = await render("@include 'limts.mdx'\n\n@include 'limits.mdx'", { files });
  expect(places(problems)).toEqual(['missing-include page.mdx:1:1', 'circular-include partials/limits.mdx:3:1']);
  expect(problems[0].suggestion).toBe('limits.mdx');
});

test('neither a path nor a symbolic link reads outside the content', async () => {
  const dir = tree({
    'private.md': 'PRIVATE',
    'docs/partials/x.md': '',
    'docs/page.mdx': "@include '../../private.md'\n\n@include 'link.md'",
  });
  symlinkSync(path.join(dir, 'private.md'), path.join(dir, 'docs/partials/link.md'));
  const site = await open(path.join(dir, 'docs'));
  expect(places(site.problems)).toEqual([
    'outside-root partials/link.md:1:1',
    'outside-root page.mdx:1:1',
    'outside-root page.mdx:3:1',
  ]);
  expect(JSON.stringify(site.page('/page/').body())).not.toContain('PRIVATE');
});

test.each([
  ['depth', 30, 1],
  ['expansion', 12, 10],
])('includes past the limit of %s are refused once', async (_, depth, width) => {
  const level = (index) => [
    `partials/${index}.mdx`,
    index < depth ? `@include '${index + 1}.mdx'\n\n`.repeat(width) : 'end',
  ];
  const files = Object.fromEntries(Array.from({ length: depth + 1 }, (_, index) => level(index)));
  expect((await render("@include '0.mdx'", { files })).problems.map(({ rule }) => rule)).toEqual(['limit-exceeded']);
});
