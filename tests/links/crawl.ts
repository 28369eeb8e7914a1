import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { Tokenizer, TokenizerMode } from 'parse5';

const ORIGIN = 'https://crawled.test';
const OTHER_TOKENS = ['EndTag', 'Comment', 'Doctype', 'Character', 'NullCharacter', 'WhitespaceCharacter', 'Eof'];

/** Reads a built site as a browser would, with none of Portolan's code. */
export function crawl(out) {
  const entries = readdirSync(out, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const names = entries.map((entry) => path.relative(out, path.join(entry.parentPath, entry.name)));
  const files = new Set(names.map((name) => `/${name.replaceAll(path.sep, '/')}`));
  const pages = new Map();
  for (const file of files) {
    if (!file.endsWith('.html') || file.startsWith('/_portolan/')) continue;
    pages.set(file.replace(/index\.html$/, ''), readPage(readFileSync(path.join(out, file), 'utf8')));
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

/** parse5's tokenizer alone: building a tree of each page would take several times as long. */
function readPage(html) {
  const page = { ids: new Set(), links: new Set() };
  const ignore = () => {};
  const tokenizer = new Tokenizer(
    {},
    {
      ...Object.fromEntries(OTHER_TOKENS.map((kind) => [`on${kind}`, ignore])),
      onStartTag({ tagName, attrs }) {
        if (/^(?:script|style|textarea|title)$/.test(tagName)) tokenizer.state = TokenizerMode.RAWTEXT;
        for (const { name, value } of attrs) {
          if (name === 'id' || (name === 'name' && tagName === 'a')) page.ids.add(value);
          else if (name === 'href' || name === 'src' || name === 'poster') page.links.add(value);
          else if (name === 'srcset')
            for (const source of value.split(',')) page.links.add(source.trim().split(' ')[0]);
        }
      },
    },
  );
  tokenizer.write(html, true);
  return page;
}
