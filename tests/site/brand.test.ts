import { beforeAll, describe, expect, it } from 'vitest';
import { readableAccent } from '../../src/site/brand/accent.ts';
import { build, portolan, tree } from '../support/site.ts';

describe("the owner's brand", () => {
  let site;
  let html;
  beforeAll(async () => {
    site = await build(
      {
        'portolan.yaml': { site: 'https://a.example', logo: 'brand/my logo.png', css: ['brand/extra.css'] },
        'brand/my logo.png': 'picture',
        'brand/extra.css':
          '@import "more.css"; /* url(gone.png) */ a{background:url(\'my%20logo.png\'),url(/img/a.png),url("data:,x")}',
        'brand/more.css': 'b{color:red}',
        'public/favicon.ico': 'icon',
        'public/robots.txt': 'Disallow: /',
        'index.md': '# Home',
      },
      ['--base', '/docs'],
    );
    html = site.read('/');
  });

  it('shows the logo, also in link previews', () => {
    const [, url] = /<a class="brand"[^>]*><img src="\/docs([^"]+)"/.exec(html);
    expect(site.read(decodeURI(url))).toBe('picture');
    expect(html).toContain(`<meta property="og:image" content="https://a.example/docs${url}">`);
  });

  it("loads style sheets after Portolan's, with the files that they name", () => {
    const sheets = Array.from(html.matchAll(/rel="stylesheet" href="\/docs([^"]+)"/g), ([, url]) => url);
    expect(sheets).toEqual([expect.stringContaining('/site.'), expect.stringContaining('/extra.')]);
    const css = site.read(sheets[1]);
    expect(site.read(`/_portolan/${/@import "(.+?)"/.exec(css)[1]}`)).toBe('b{color:red}');
    expect(css).toMatch(/url\("my%20logo\.\w+\.png"\),url\(\/docs\/img\/a.png\),url\("data:,x"\)/);
    expect(site.problems).toEqual([]);
  });

  it('gives way to files in public/', () => {
    expect(html).toContain('<link rel="icon" href="/docs/favicon.ico">');
    expect(site.read('/robots.txt')).toBe('Disallow: /');
  });

  it('is reported where a file is missing or outside the content', async () => {
    const dir = tree({
      'outside.svg': '<svg/>',
      'site/portolan.yaml': 'title: A\nlogo: gone.svg\nfavicon: ../outside.svg\ncss:\n  - a.css\n',
      'site/a.css': 'a {\n  background: url(lost.png);\n}',
      'site/index.md': '# Home',
    });
    const { code, problems } = await build(`${dir}/site`);
    expect(code).toBe(1);
    expect(problems.map(({ rule, file, line }) => `${rule} ${file}:${line}`).sort()).toEqual([
      'outside-root portolan.yaml:3',
      'unreadable-file a.css:2',
      'unreadable-file portolan.yaml:2',
    ]);
    const checked = await portolan(['check', `${dir}/site`, '--format', 'json']);
    expect([checked.code, JSON.parse(checked.stdout).problems]).toEqual([1, problems]);
  });
});

describe('an accent colour', () => {
  it('is kept in the theme where it can already be read', () => {
    expect(readableAccent('#1a3fa0').light).toBe('#1a3fa0');
    expect(readableAccent('#FD0').dark).toBe('#ffdd00');
  });

  it('is otherwise shifted no further than it must be', () => {
    expect(readableAccent('#fff').light).toBe('#666666');
    expect(readableAccent('#000').dark).toBe('#949494');
  });
});
