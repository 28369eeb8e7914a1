import { escapeHtml } from '../html/escape.ts';
import type { Entry } from './entries.ts';
import type { PageMeta } from './layout.ts';
import { nameKey } from './names.ts';
import { pageText } from './page-text.ts';

export interface Documents {
  /** One HTML document for Pagefind to read for each entry. */
  readonly pages: readonly string[];
  /** The words of their titles, headings and terms, most used first. */
  readonly words: readonly string[];
}

const WORD = /\p{L}[\p{L}\p{N}_]{3,}/gu;

export function documentsOf(entries: readonly Entry[]): Documents {
  const uses = new Map<string, number>();
  const pages = entries.map(({ meta, otherNames, html }) => {
    const text = pageText(html);
    const prominent = [meta.title, ...text.headings, ...text.terms].join(' ').toLowerCase();
    for (const word of prominent.match(WORD) ?? []) uses.set(word, (uses.get(word) ?? 0) + 1);

    const withMethod = meta.method ? text.names.map((name) => `${meta.method} ${name}`) : [];
    const names = keysOf([meta.title, ...otherNames, ...text.names, ...withMethod]);
    return documentOf({ ...meta, names, terms: keysOf(text.terms) }, text.html);
  });
  return { pages, words: [...uses].sort((a, b) => b[1] - a[1]).map(([word]) => word) };
}

/** The title opens the text as well, since Pagefind skips a page that has none. */
export function documentOf(meta: PageMeta, html: string): string {
  const fields = Object.entries(meta)
    .filter(([, value]) => value)
    .map(([name, value]) => `<meta data-pagefind-meta="${name}[content]" content="${escapeHtml(value)}">`);
  return `<html><head>${fields.join('')}</head><body><h1>${escapeHtml(meta.title)}</h1><a id="top"></a> ${html}</body></html>`;
}

function keysOf(names: readonly string[]): string {
  return [...new Set(names.map(nameKey))].join(' ');
}
