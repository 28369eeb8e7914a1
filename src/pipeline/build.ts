import type { Cache } from '../cache/cache.ts';
import type { Catalog } from '../catalog/model.ts';
import type { Config } from '../config/schema.ts';
import { applyLinkPolicy, checkLinks } from '../links/index.ts';
import { createEmitter, type Output } from '../output/output.ts';
import type { Problem } from '../problems/problem.ts';
import { isLinkRule } from '../problems/rules.ts';
import { createSearch } from '../search/index.ts';
import { createRenderer } from '../site/index.ts';
import { openSite } from './open-site.ts';
import type { Progress } from './progress.ts';
import { writePages, writeSupportingFiles } from './write.ts';

export type LinkMode = 'error' | 'warn' | 'off';

export interface BuildOptions {
  readonly cache: Cache;
  readonly workDir: string;
  readonly output: Output;
  readonly progress: Progress;
  readonly links?: LinkMode;
}

export interface BuildResult {
  readonly catalog: Catalog;
  readonly problems: readonly Problem[];
  /** False when an error other than a broken link kept the previous site in place. */
  readonly isPublished: boolean;
}

/** The whole pipeline, in order. */
export async function buildSite(config: Config, options: BuildOptions): Promise<BuildResult> {
  const { cache, workDir, output, progress } = options;
  const found: Problem[] = [];
  const report = (problem: Problem) => void found.push(problem);
  const emit = createEmitter(output, report);

  progress.stage('Reading the content');
  const site = await openSite(config, { cache, report, workDir, highlight: true });
  const renderer = await createRenderer(site, { cache, report });
  const search = createSearch(site.catalog, { cache, workDir });
  try {
    progress.stage('Rendering pages');
    const { indexing } = await writePages(site, { renderer, search, emit, report, progress });
    writeSupportingFiles(site, renderer, emit);

    if (options.links !== 'off') {
      progress.stage('Checking links');
      checkLinks(site).forEach(report);
    }

    progress.stage('Finishing the search index');
    await indexing;
  } finally {
    await search.close();
  }

  const problems = applyLinkPolicy(found, config, { mode: options.links });
  const isPublished = problems.every(({ severity, rule }) => severity !== 'error' || isLinkRule(rule));
  if (isPublished) output.commit();
  return { catalog: site.catalog, problems, isPublished };
}
