import { markdownUrl } from '../../catalog/urls.ts';
import type { RenderedFile } from '../../output/output-file.ts';
import type { Site } from '../../pipeline/site.ts';
import { llmsText, type NavigationOf } from './llms.ts';
import { crawlerFiles } from './sitemap.ts';
import { markdownTwin } from './twin.ts';

/** What search engines and language models read. */
export function machineFiles({ catalog, links }: Site, navigationOf: NavigationOf): RenderedFile[] {
  return [
    ...crawlerFiles(catalog),
    { url: '/llms.txt', render: () => llmsText(catalog, navigationOf) },
    ...Array.from(catalog.pages.values(), (page) => ({
      url: markdownUrl(page.url),
      render: () => markdownTwin(page, links),
    })),
  ];
}
