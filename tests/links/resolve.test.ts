import { beforeAll, describe, expect, it } from 'vitest';
import { seeded } from '../support/random.ts';
import { tree } from '../support/site.ts';
import { navVersion, open, svg } from './support.ts';

describe('a folder of plain pages in two versions, under a base', () => {
  let site;
  beforeAll(async () => {
    const version = (name) => ({
      [`${name}/index.md`]: '# Home',
      [`${name}/guide/README.md`]: '# Guide',
      [`${name}/guide/start.md`]: '# Start\n\n![Map](./map.svg#dark-theme-only)\n\n<img src="map.svg" width="9">',
      [`${name}/guide/next.mdx`]: '# Next\n\n## Setup',
      [`${name}/guide/old.html.markdown`]: '# Old',
      [`${name}/guide/named.md`]: '---\nslug: /elsewhere/renamed\n---\n# Named',
      [`${name}/guide/Größe 2.0.md`]: '# Size',
      [`${name}/guide/map.svg`]: svg(30, 20),
      [`${name}/guide/unused.svg`]: svg(1, 1),
      [`${name}/releases/v1.x.md`]: '# Notes',
      [`${name}/public/my file.pdf`]: 'pdf',
      [`${name}/assets/images/shots/a.svg`]: svg(1, 1),
      [`${name}/openapi.json`]: {
        openapi: '3.0.3',
        info: { title: 'Pets', version: '1' },
        paths: {
          '/pets': { get: { operationId: 'listPets', tags: ['pets'], responses: { 200: { description: 'ok' } } } },
        },
      },
    });
    const yaml = 'site: https://docs.acme.test\ndomains: [old.acme.test]';
    const files = { ...version('v1.x'), ...version('v2.x'), 'v2.x/new.md': '# New', 'img/logo.svg': svg(1, 1) };
    site = await open({ ...files, 'portolan.yaml': yaml }, { base: '/hb', ownUrls: (url) => url === '/pricing/' });
  });

  it.each([
    ['./next.md#setup', '/guide/next/#setup'],
    ['next.mdx', '/guide/next/'],
    ['next', '/guide/next/'],
    ['../next/', '/guide/next/'],
    ['old.html', '/guide/old/'],
    ['old.html.markdown', '/guide/old/'],
    ['README.md', '/guide/'],
    ['.', '/guide/'],
    ['../index.md', '/'],
    ['named.md', '/elsewhere/renamed/'],
    ['/guide/named.md', '/elsewhere/renamed/'],
    ['/', '/'],
    ['/guide/next?tab=1#setup', '/guide/next/?tab=1#setup'],
    ['/guide/index.html', '/guide/'],
    ['/guide/index', '/guide/'],
    ['/hb/guide/next/', '/guide/next/'],
    ['Größe 2.0.md', '/guide/Gr%C3%B6%C3%9Fe%202.0/'],
    ['Gro\u0308ße%202.0', '/guide/Gr%C3%B6%C3%9Fe%202.0/'],
    ['/my%20file.pdf#page=2', '/my%20file.pdf#page=2'],
    ['shots/a.svg', '/assets/images/shots/a.svg'],
    ['/releases/v1.x', '/releases/v1.x/'],
    ['/guide/next/index.md', '/guide/next/index.md'],
    ['api:listPets', '/api-docs/pets/list-pets/'],
    ['https://docs.acme.test/hb/guide/next', '/guide/next/'],
    ['http://www.old.acme.test/guide/next.html', '/guide/next/'],
  ])("keeps %s in the reader's version", (target, url) => {
    expect(site.trace(target, '/guide/start/')).toMatchObject({ outcome: 'found', href: `/hb${url}` });
    expect(site.trace(target, '/v1.x/guide/start/')).toMatchObject({ outcome: 'found', href: `/hb/v1.x${url}` });
  });

  it.each([
    ['/v2.x/new', '/hb/new/'],
    ['../../v2.x/new.md', '/hb/new/'],
    ['/img/logo.svg', '/hb/img/logo.svg'],
    ['/llms.txt', '/hb/llms.txt'],
    ['/pricing', '/hb/pricing/'],
    ['#setup', '#setup'],
    ['?page=2', '?page=2'],
    ['mailto:a@acme.test', 'mailto:a@acme.test'],
    ['//cdn.acme.test/a.js', '//cdn.acme.test/a.js'],
    ['https://docs.acme.test/blog', 'https://docs.acme.test/blog'],
    ['https://old.acme.test/jobs', 'https://old.acme.test/jobs'],
  ])('lets %s lead out of an old version', (target, href) => {
    expect(site.trace(target, '/v1.x/guide/start/')).toMatchObject({ outcome: 'found', href });
  });

  it.each([
    '/new',
    '/Guide/next',
    'readme.md',
    '../../../README.md',
    '/guide/gone.png',
    'https://old.acme.test/guide/gone',
  ])('finds nothing at %s', (target) => expect(site.trace(target, '/v1.x/guide/start/').outcome).toBe('missing'));

  it('gives pictures their size unless they set one', () => {
    const html = site.links.html(site.page('/v1.x/guide/start/'));
    expect(html).toContain('src="/hb/v1.x/guide/map.svg" width="30" height="20"');
    expect(html.match(/ width=/g)).toHaveLength(2);
  });

  it('publishes a file beside a page only if something links to it', () => {
    const urls = site.links.publishedAssets().map(({ url }) => url);
    expect(urls).toEqual(expect.arrayContaining(['/guide/map.svg', '/my file.pdf']));
    expect(urls).not.toContain('/guide/unused.svg');
  });

  it('keeps any local target under the base, and resolves its own output to itself', () => {
    const random = seeded(5);
    const pieces = [
      '/',
      '/',
      '../',
      './',
      'guide',
      'next',
      'hb',
      'v1.x',
      '.md',
      '%2e',
      '%',
      '%2F',
      'é',
      ' ',
      '\\',
      '?',
      '#',
      '\ud800',
    ];
    for (let round = 0; round < 3000; round++) {
      const target = random.join(pieces, 7);
      if (/^\s*(?:\/\/|[?#]|$)/.test(target)) continue;
      const { href, outcome } = site.trace(target, '/guide/start/');
      const url = new URL(href, 'https://host.test/hb/guide/start/');
      expect(url.href, target).toMatch(/^https:\/\/host\.test\/hb\//);
      if (outcome === 'found') expect(site.href(href, '/guide/start/'), target).toBe(href.trim());
    }
  });
});

describe('products with nav-data', () => {
  const pages = {
    'docs/index': '# Docs',
    'docs/a/index': '# A',
    'docs/a/b': '# B',
    'docs/c': '# C',
    'api-docs/x': '# X',
  };
  let site;
  beforeAll(async () => {
    site = await open({
      ...navVersion('acme/v1.x', pages, { 'img/a.svg': svg(1, 1) }),
      ...navVersion('acme/v2.x', pages),
      ...navVersion('kit/v3.x', { 'sdk/start': '# Start' }),
      ...navVersion('zeta/v1.x', { 'docs/z': '# Z' }),
      'portolan.yaml': `
products: { acme: {}, kit: { path: acme }, zeta: {} }
elsewhere: { 'https://learn.test': ['/*/tutorials', /cloud, /acme/docs, /acme/registry] }`,
    });
  });

  it.each([
    ['/acme/docs/c', '/acme/docs/v1.x/c/'],
    ['/docs/c.html', '/acme/docs/v1.x/c/'],
    ['/acme', '/acme/v1.x/'],
    ['/', '/'],
    ['/acme/docs/v2.x/c', '/acme/docs/c/'],
    ['/docs/v2.x/c', '/acme/docs/c/'],
    ['/api/x', '/acme/api-docs/v1.x/x/'],
    ['./c', '/acme/docs/v1.x/c/'],
    ['./b', '/acme/docs/v1.x/a/b/'],
    ['/img/a.svg', '/acme/v1.x/img/a.svg'],
    ['/acme/sdk/start', '/acme/sdk/start/'],
    ['/zeta/docs/z', '/zeta/docs/z/'],
    ['https://www.acme.io/docs/c.html', '/acme/docs/v1.x/c/'],
    ['https://developer.hashicorp.com/zeta/docs/z', '/zeta/docs/z/'],
    ['https://www.acme.io/docs/gone', 'https://www.acme.io/docs/gone'],
    ['/zeta/tutorials/one?in=a#b', 'https://learn.test/zeta/tutorials/one?in=a#b'],
    ['/cloud', 'https://learn.test/cloud'],
    ['/registry/api', 'https://learn.test/acme/registry/api'],
  ])('resolves %s on an old page', (target, href) => {
    expect(site.trace(target, '/acme/docs/v1.x/a/')).toMatchObject({ outcome: 'found', href });
  });

  it.each(['/acme/docs/gone', '/cloudy', '/acme/sdk/gone', '/acme/docs/v0.1.x/c'])(
    'does not send %s elsewhere',
    (target) => {
      expect(site.trace(target, '/acme/docs/c/')).toMatchObject({ outcome: 'missing', isExternal: false });
    },
  );

  it("learns the product's name when it is built alone", async () => {
    const alone = await open(navVersion('v1.x', { ...pages, 'docs/c': '[A](/acme/docs/a) [B](/acme/docs/a/b)' }));
    expect(alone.href('/acme/docs/a', '/docs/c/')).toBe('/docs/a/');
    expect(alone.trace('/zeta/docs/a', '/docs/c/').outcome).toBe('missing');
  });
});

it('does not mistake a section for the base of the same name', async () => {
  const site = await open({ 'index.md': '# Home', 'docs/a.md': '# A', 'b.md': '# B' }, { base: '/docs' });
  expect(['/docs/a', '/docs/docs/a', '/docs/b'].map((target) => site.href(target, '/'))).toEqual([
    '/docs/docs/a/',
    '/docs/docs/a/',
    '/docs/b/',
  ]);
});

it('finds a picture beside the partial that shows it', async () => {
  const site = await open({ 'a/b.md': "@include 'p.md'", 'partials/p.md': '![x](x.svg)', 'partials/x.svg': svg(2, 1) });
  expect(site.links.html(site.page('/a/b/'))).toContain('src="/partials/x.svg" width="2" height="1"');
  expect(site.problems()).toEqual([]);
});

describe("links from the repository's root, as GitHub reads them", () => {
  let site;
  beforeAll(async () => {
    const repository = tree({
      'website/docs/index.md': '# Home',
      'website/docs/api/pool.md': '# Pool',
      'website/docs/api/map.svg': svg(1, 1),
      'website/docs/named.md': '---\nslug: /renamed\n---\n# Named',
      'website/docs/docs/named.md': '# Nested',
    });
    site = await open(`${repository}/website/docs`, { base: '/hb' });
  });

  it.each([
    ['/website/docs/api/pool.md#options', '/hb/api/pool/#options'],
    ['/docs/api/pool.md', '/hb/api/pool/'],
    ['/docs/api/map.svg', '/hb/api/map.svg'],
    ['/website/docs/named.md', '/hb/renamed/'],
    ['/docs/named.md', '/hb/docs/named/'],
  ])('leads %s to %s', (target, href) => expect(site.trace(target, '/')).toMatchObject({ outcome: 'found', href }));

  it.each(['/other/api/pool.md', '/docs/api/gone.md', '/docs/api/pool'])('finds nothing at %s', (target) =>
    expect(site.trace(target, '/').outcome).toBe('missing'),
  );
});
