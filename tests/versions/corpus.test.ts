import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { builtCorpus } from '../support/corpus.ts';
import { hasShared } from '../support/site.ts';

describe.skipIf(!hasShared)('the corpus', () => {
  const read = async (url) => readFileSync(path.join((await builtCorpus()).out, url, 'index.md'), 'utf8');

  it("has Boundary's API changelog", async () => {
    const changelog = await read('boundary/api-docs/v0.11.x/changelog');
    expect(changelog).toContain('7 breaking changes, 6 new operations and 1 other change');
    expect(changelog.match(/Field `host_sets` of `Target` was removed/g)).toHaveLength(1);
  });

  it("follows Terraform's pages into their new sections, though no redirect does", async () => {
    expect(await read('terraform/v1.1.x/changes')).toContain('/cli/commands/import, was /docs/commands/import');
  });
});
