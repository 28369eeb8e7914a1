import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'parse5';

const ORIGIN = 'https://crawled.test';

/** Reads a built site as a browser would, with none of Portolan's code. */
export function crawl(out) {
  const entries = readdirSync(out, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const names = entries.map((entry) => path.relative(out, path.join(entry.parentPath, entry.name)));
  const files = new Set(names.map((name) => `/${name.replaceAll(path.sep, '/')}`));
  const pages = new Map();
  for (const file of files) {
    if (!file.endsWith('.html') || file.startsWith('/_portolan/')) continue;
    const page = { ids: new Set(), links: new Set() };
    collect(parse(readFileSync(path.join(out, file), 'utf8')), page);
    pages.set(file.replace(/index\.html$/, ''), page);
  }

  function isDead(href, from) {
    const url = URL.parse(href, ORIGIN + from);
    if (url?.origin !== ORIGIN) return false;
    const wanted = decodeURIComponent(url.pathname);
    const page = pages.get(wanted) ?? pages.get(`${wanted}/`);
    if (!page) return !files.has(wanted);
    const id = decodeURIComponent(url.hash.slice(1).split(':~:')[0]);
    return !['', 'top'].includes(id) && !page.ids.has(id);
  }

  return { pages, isDead };
}

function collect(node, page) {
  for (const { name, value } of node.attrs ?? []) {
    if (name === 'id' || (name === 'name' && node.tagName === 'a')) page.ids.add(value);
    else if (name === 'href' || name === 'src' || name === 'poster') page.links.add(value);
    else if (name === 'srcset') for (const source of value.split(',')) page.links.add(source.trim().split(' ')[0]);
  }
  for (const child of node.childNodes ?? []) collect(child, page);
}
