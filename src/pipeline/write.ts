import { setImmediate } from 'node:timers/promises';
import type { Page, Version } from '../catalog/model.ts';
import { markerFile } from '../output/marker.ts';
import type { Emit } from '../output/output.ts';
import type { OutputFile } from '../output/output-file.ts';
import type { Report } from '../problems/problem.ts';
import { redirectFiles } from '../redirects/index.ts';
import type { Search } from '../search/index.ts';
import type { Renderer } from '../site/index.ts';
import type { Progress } from './progress.ts';
import type { Site } from './site.ts';

interface PageWriting {
  readonly renderer: Renderer;
  readonly search: Search;
  readonly emit: Emit;
  readonly report: Report;
  readonly progress: Progress;
}

/** Pagefind's process is fed from the event loop, which must therefore get a turn this often. */
const TURN_MILLISECONDS = 10;

/** Writes the pages version by version. Each version is indexed beside the rendering of the next. */
export async function writePages(site: Site, writing: PageWriting): Promise<{ indexing: Promise<unknown> }> {
  const { renderer, search, emit, report, progress } = writing;
  const { pages, products } = site.catalog;
  const searchable = new Set(products.flatMap((product) => product.versions));
  const indexes: Promise<void>[] = [];
  const writeWhenReady = (files: Promise<OutputFile[]>): void => {
    const written = files.then((ready) => ready.forEach((file) => void emit(file)));
    // A failure is thrown to whoever awaits the indexing, not as an unhandled rejection before that.
    written.catch(() => {});
    indexes.push(written);
  };

  let done = 0;
  let lastTurn = performance.now();
  writeWhenReady(search.commonFiles());
  for (const [version, own] of Map.groupBy<Version, Page>(pages.values(), (page) => page.version)) {
    for (const page of own) {
      page.body().problems.forEach(report);
      emit({ url: page.url, render: () => renderer.page(page) }, page.source?.name);
      progress.advance(++done, pages.size);
      if (performance.now() - lastTurn < TURN_MILLISECONDS) continue;
      await setImmediate();
      lastTurn = performance.now();
    }
    if (searchable.has(version)) writeWhenReady(search.index(version));
  }
  const indexing = Promise.all(indexes);
  indexing.catch(() => {});
  return { indexing };
}

/** The owner's files come first, so that their `robots.txt` or `404.html` wins over a generated one. */
export function writeSupportingFiles(site: Site, renderer: Renderer, emit: Emit): void {
  const { config, generatedFiles } = site.catalog;
  emit(markerFile(config.base));
  for (const { url, file } of site.links.publishedAssets()) emit({ url, copyOf: file.path }, file.name);
  for (const file of [...generatedFiles.values(), ...renderer.files(), ...redirectFiles(site)]) emit(file);
}
