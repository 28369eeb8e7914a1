import type { Product, Version } from '../catalog/model.ts';
import { readText } from '../files/text.ts';
import { reporting } from '../problems/problem.ts';

const SAMPLE_PAGES = 40;
const PREFIXED_LINK = /\](?:\(|: *)\/([\w-]+)\/([\w./-]*\w)/g;

/** What links may put before a path in `product`: its URL prefix first, then the name that its authors know. */
export function productNames(product: Product): string[] {
  const known = product.id || (product.prefix ? '' : nameInLinks(product));
  const prefix = product.prefix.slice(1);
  return known && known !== prefix ? [prefix, known] : [prefix];
}

/**
 * Pages with nav-data link to `/<product>/<section>/…` even when they are built alone, with no prefix. The
 * product's name is then the word that most often comes before the path of a page that exists.
 */
function nameInLinks(product: Product): string {
  const version = product.versions.find(({ hasNavData }) => hasNavData);
  if (!version) return '';
  const votes = new Map<string, number>();
  for (const text of sampleTexts(version)) {
    for (const [, name = '', path = ''] of text.matchAll(PREFIXED_LINK)) {
      if (version.pages.has(path) && !version.pages.has(name)) votes.set(name, (votes.get(name) ?? 0) + 1);
    }
  }
  return [...votes].sort(([, a], [, b]) => b - a)[0]?.[0] ?? '';
}

function sampleTexts(version: Version): string[] {
  const files = [...version.pages.values()].flatMap(({ kind, source }) => (kind === 'written' && source) || []);
  const step = Math.ceil(files.length / SAMPLE_PAGES);
  // An unreadable page is reported when it is rendered.
  const ignore = (): void => {};
  return files.filter((_, index) => index % step === 0).map((file) => reporting(ignore, () => readText(file)) ?? '');
}
