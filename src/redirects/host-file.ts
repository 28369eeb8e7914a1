import type { Key } from 'path-to-regexp';
import { fileUrl, toHref } from '../catalog/urls.ts';
import type { Site } from '../pipeline/site.ts';
import type { Redirect } from './enumerate.ts';
import { formsOf, isVersionKey, type RedirectRule, versionsOf } from './rule.ts';
import { sampleRedirects, standIn } from './sample.ts';

/** The `_redirects` file of Netlify and Cloudflare Pages. Exact lines come first, as Cloudflare asks. */
export function hostFile(site: Site, redirects: readonly Redirect[]): string {
  const { base } = site.catalog.config;
  const wildcards = new Map(site.redirects.rules.map((rule) => [rule, wildcardLines(site, rule)]));
  const exact = redirects
    .filter(({ rule, path }) => !wildcards.get(rule)?.length || path === rule.pattern.build({}))
    .map(({ version, path, rule, end }) => {
      const from = toHref(base, fileUrl(version, path)).replace(/[:*]/g, percent);
      return line(from, end.href.replace(/(?<=\/):/g, percent), [rule, ...end.via]);
    });
  return [...exact, ...[...wildcards.values()].flat()].join('');
}

function line(from: string, to: string, rules: readonly RedirectRule[]): string {
  const status = rules.every(({ isPermanent }) => isPermanent) ? 301 : 302;
  return `${from} ${to.toWellFormed().replace(/[^!-~]+/g, encodeURIComponent)} ${status}\n`;
}

function percent(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
}

/** Lines for a pattern that hosts can express: whole segments, and the rest of the path. */
function wildcardLines(site: Site, rule: RedirectRule): string[] {
  const open = rule.pattern.keys.filter((key) => !isVersionKey(key, rule.owner));
  if (open.length === 0 || !open.every((key) => isExpressible(key, rule)) || hidesPage(rule)) return [];
  return sampleRedirects(site, rule).flatMap(({ version, path, end }) => {
    if (end.outcome === 'loop') return [];
    let from = toHref(site.catalog.config.base, fileUrl(version, path)).replace(/[:*]/g, percent);
    let to = end.href;
    for (const key of open) {
      const name = isRest(key) ? ':splat' : `:${typeof key.name === 'number' ? 'part' : ''}${key.name}`;
      from = from.replace(standIn(key), isRest(key) ? '*' : name);
      to = to.replace(new RegExp(standIn(key) + (isRest(key) ? '(?:/(?=$|[?#]))?' : ''), 'g'), name);
    }
    // In the latest version, a wildcard at the top would also catch the URLs of the older ones.
    return catchesOtherVersion(site, from) ? [] : line(from, to, [rule, ...end.via]);
  });
}

function isRest({ modifier, pattern }: Key): boolean {
  return modifier === '*' || modifier === '+' || pattern === '.*' || pattern === '.+';
}

function isExpressible(key: Key, { pattern: { tokens } }: RedirectRule): boolean {
  const next = tokens[tokens.indexOf(key) + 1];
  const isAnyText = /^(?:\[\^\\\/#\\\?\]\+\?|\.[*+])$/.test(key.pattern);
  if (!isAnyText || key.prefix !== '/' || key.suffix !== '' || key.modifier === '?') return false;
  return next === undefined || (!isRest(key) && (typeof next === 'string' ? next : next.prefix).startsWith('/'));
}

/** Cloudflare redirects even where a page exists, so such a pattern is listed path by path. */
function hidesPage(rule: RedirectRule): boolean {
  return versionsOf(rule).some((version) =>
    [...version.pages.keys(), ...version.assets.keys()].some((path) =>
      formsOf(rule, { version, path }).some(rule.pattern.match),
    ),
  );
}

function catchesOtherVersion({ catalog }: Site, from: string): boolean {
  const wanted = from.slice(catalog.config.base.length).split('/');
  const fits = (url: string): boolean => {
    const segments = toHref('', url).slice(0, -1).split('/');
    const isOpen = wanted.at(-1) === '*';
    if (isOpen ? segments.length < wanted.length - 1 : segments.length !== wanted.length) return false;
    return wanted.every((part, index) => part === '*' || part.startsWith(':') || part === segments[index]);
  };
  return catalog.pages.keys().some(fits);
}
