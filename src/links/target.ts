/** A link's target in pieces, each as written, so that joining them gives it back. */
export interface Target {
  /** `https://host`, `//host`, `mailto:`, or empty. */
  readonly origin: string;
  readonly path: string;
  /** With its `?`, or empty. */
  readonly query: string;
  /** With its `#`, or empty. */
  readonly hash: string;
}

const PIECES = /^((?:[a-z][a-z\d+.-]*:)?\/\/[^/?#]*|[a-z][a-z\d+.-]*:)?([^?#]*)(\?[^#]*)?(#.*)?$/is;

export const SOURCE_EXTENSION = /(?:\.html)?\.(?:mdx?|markdown)$/i;
const PAGE_EXTENSION = /(?:\.html)?\.(?:mdx?|markdown)$|\.html?$/i;

/** A suffix that limits a picture to one theme, and is no part of its URL. */
export const THEME_SUFFIX = /^#(?:(?:light|dark)-theme-only|gh-(?:light|dark)-mode-only)$/;

export function splitTarget(target: string): Target {
  const [, origin = '', path = '', query = '', hash = ''] = PIECES.exec(target.trim()) ?? [];
  return { origin, path, query, hash };
}

export function isWebTarget(target: string): boolean {
  return /^(?:https?:)?\/\//i.test(target.trimStart());
}

/** The segments of a path with `.` and `..` applied, and whether it tried to climb above its start. */
export function normalizePath(path: string): { path: string; escapes: boolean } {
  const segments: string[] = [];
  let escapes = false;
  for (const segment of path.split('/')) {
    if (segment === '..') escapes = segments.pop() === undefined || escapes;
    else if (segment && segment !== '.') segments.push(segment);
  }
  return { path: segments.join('/'), escapes };
}

/** The page that `a/b.html`, `a/b.md`, `a/b/index` and `a/b/README.md` all mean. */
export function pagePathOf(path: string): string {
  return path.replace(PAGE_EXTENSION, '').replace(/(?:^|\/)(?:_?index|README|readme|Readme)$/, '');
}

export function lastSegment(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Whether a path names a download. Pages have dots too, as in `upgrade-to-1.4.x`. */
export function looksLikeFile(path: string): boolean {
  return /\.(?:[a-z][a-z\d]{1,7}|7z)$/i.test(path) && !PAGE_EXTENSION.test(path);
}

/** `path` without the leading segments `lead`, if it starts with them. */
export function after(lead: string, path: string): string | undefined {
  if (lead === '') return path;
  if (path === lead) return '';
  return path.startsWith(lead) && path[lead.length] === '/' ? path.slice(lead.length + 1) : undefined;
}
