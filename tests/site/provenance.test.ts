import { execFileSync } from 'node:child_process';
import { beforeAll, describe, expect, it } from 'vitest';
import { build, tree } from '../support/site.ts';

describe('pages from a repository', () => {
  let site;
  beforeAll(async () => {
    const dir = tree({
      'portolan.yaml': {
        site: 'https://docs.example.com',
        products: {
          tagged: { git: { tags: 'v*', dir: 'manual' }, editUrl: 'https://git.example.com/tagged/edit/main' },
          local: { dir: 'manual', editUrl: 'https://git.example.com/local/edit/main/' },
        },
      },
      'manual/first steps.md': '# First steps',
    });
    const date = '2021-03-09T12:00:00Z';
    const env = { ...process.env, GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date };
    const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
    for (const command of ['init -q', 'add .', 'commit -q -m Start', 'tag v1.0.0', 'tag v2.0.0']) {
      execFileSync('git', [...identity, ...command.split(' ')], { cwd: dir, env });
    }
    site = await build(dir);
  });

  const editLink = (url) => /class="edit" href="(.*?)"/.exec(site.read(url))?.[1];

  it('say when they last changed, to readers and in the sitemap', () => {
    expect(site.read('/tagged/first steps/')).toContain('Last updated <time datetime="2021-03-09">9 March 2021</time>');
    expect(site.read('/sitemap.xml')).toContain('/tagged/first%20steps/</loc><lastmod>2021-03-09</lastmod>');
  });

  it("are edited at their path in the repository, or in the product's folder", () => {
    expect(editLink('/tagged/first steps/')).toBe('https://git.example.com/tagged/edit/main/manual/first%20steps.md');
    expect(editLink('/local/first steps/')).toBe('https://git.example.com/local/edit/main/first%20steps.md');
  });

  it('cannot be edited in an older tag', () => {
    expect(editLink('/tagged/v1.0.x/first steps/')).toBeUndefined();
  });
});
