import { globSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { isLinkRule } from '../../src/problems/rules.ts';
import { builtCorpus, CORPUS } from '../support/corpus.ts';
import { hasShared } from '../support/site.ts';

const LATEST = { boundary: 'v0.13.x', terraform: 'v1.5.x', 'terraform-plugin-framework': 'v1.3.x', vault: 'v1.14.x' };

/** Where a file of the corpus belongs, worked out apart from the code under test. */
function urlOf(file) {
  const [product, version, ...rest] = file.replace(/(?:\/index)?(?:\.html)?\.(?:mdx|md|markdown)$/, '').split('/');
  const hasNavData = version !== 'v0.11.x' || product !== 'terraform';
  const segments = hasNavData ? rest.slice(1) : rest;
  const isInSection = hasNavData && segments[0] !== 'security';
  if (version !== LATEST[product]) segments.splice(isInSection ? 1 : 0, 0, version);
  return [product.replace(/-plugin.*/, ''), ...segments].join('/');
}

describe.skipIf(!hasShared)('the corpus', () => {
  test('builds with no error but broken links', async () => {
    const { code, problems } = await builtCorpus();
    expect([code, problems.filter(({ rule, severity }) => severity === 'error' && !isLinkRule(rule))]).toEqual([0, []]);
  });

  test('has every page at its URL, with one title and no raw markup', async () => {
    const { out } = await builtCorpus();
    const files = globSync('*/*/**/*.{md,mdx,markdown}', { cwd: CORPUS }).filter(
      (file) => !file.includes('/partials/'),
    );
    expect(files).toHaveLength(2965);
    const flawed = files.filter((file) => {
      const main = /<main[ >].*<\/main>/s.exec(readFileSync(path.join(out, urlOf(file), 'index.html'), 'utf8'))[0];
      const prose = main.replace(/<code.*?<\/code>/gs, '');
      return (
        main.match(/<h1[ >]/g).length !== 1 ||
        /@include|\(\(#|&lt;!--|&lt;\/?(?:Tab|Note|Code|Warning|div|br)|<p>[-~!=]&gt; |```|\| ?---|[\x91\x92⸠-⸥]/.test(
          prose,
        )
      );
    });
    expect(flawed).toEqual([]);
  });
});
