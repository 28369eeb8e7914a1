import type { Key } from 'path-to-regexp';
import type { Version } from '../catalog/model.ts';
import { joinPath } from '../catalog/urls.ts';
import type { Place } from '../links/addresses.ts';
import type { Trace } from '../links/links.ts';
import { withVersion } from '../links/spelling.ts';
import { normalizePath } from '../links/target.ts';
import type { Site } from '../pipeline/site.ts';
import { destinationMatcher, type Params, references } from './pattern.ts';
import { isVersionKey, type RedirectRule, versionsOf } from './rule.ts';

/** One path that a rule redirects, followed to its end. */
export interface Redirect extends Place {
  readonly rule: RedirectRule;
  /** `via` lists the rules after the first. */
  readonly end: Trace;
}

/** A place that a pattern could lead to, with the rules already on the way from it to a page. */
interface Goal extends Place {
  readonly rules: readonly RedirectRule[];
}

/** Patterns that lead to patterns multiply, so only chains this long get pages. Links follow longer ones. */
const PATTERN_ROUNDS = 3;
const MAX_CHOICES = 1000;

/**
 * Every redirect that can be named. A pattern matches without end, so its paths are worked out backwards from
 * the pages that it leads to, from the choices that it lists, and from the pages that other versions have.
 */
export function enumerateRedirects(site: Site): Redirect[] {
  const { catalog, redirects, links } = site;
  const found = new Map<string, Redirect>();

  function add(rule: RedirectRule, version: Version, path: string | undefined): Redirect[] {
    if (path === undefined || normalizePath(path).path !== path) return [];
    const place = redirects.addresses.within(version, path);
    const key = `${place.version.product.id}\n${place.version.name}\n${place.path}`;
    if (found.has(key) || place.version.pages.has(place.path) || place.version.assets.has(place.path)) return [];
    const hop = redirects.match(place);
    if (hop?.rule !== rule) return [];
    const redirect = { ...place, rule, end: links.trace(hop.destination, place) };
    found.set(key, redirect);
    return [redirect];
  }

  const patterns = redirects.rules.filter(({ pattern }) => pattern.keys.length > 0);
  for (const rule of redirects.rules) {
    for (const version of versionsOf(rule)) {
      for (const params of choices(rule, version)) add(rule, version, rule.pattern.build(params));
    }
  }
  if (patterns.length === 0) return [...found.values()];

  const versions = catalog.products.flatMap((product) => product.versions);
  let goals: Goal[] = [
    ...versions.flatMap((version) => [...version.pages.keys()].map((path) => ({ version, path, rules: [] }))),
    ...[...found.values()]
      .filter(({ end }) => end.outcome === 'found')
      .map((known) => ({ ...known, rules: [known.rule] })),
  ];
  for (let round = 0; round < PATTERN_ROUNDS; round++) {
    const byVersion = Map.groupBy(goals, ({ version }) => version);
    goals = patterns.flatMap((rule) =>
      versionsOf(rule).flatMap((version) =>
        sourcesOf(site, rule, version, byVersion).flatMap(({ path, goal }) =>
          add(rule, version, path).map((added) => ({ ...added, rules: [...goal.rules, rule] })),
        ),
      ),
    );
  }

  for (const rule of patterns) {
    const former = new Set(rule.owner.product.versions.flatMap(({ pages }) => [...pages.keys()]));
    for (const version of versionsOf(rule)) {
      for (const path of former) {
        const hop = version.pages.has(path) ? undefined : redirects.match({ version, path });
        const isLive = hop?.rule === rule && links.trace(hop.destination, { version }).outcome === 'found';
        if (isLive) add(rule, version, path);
      }
    }
  }
  return [...found.values()];
}

/** The paths that `rule`, applied in `version`, would send to one of the goals. */
function sourcesOf(
  { redirects: { addresses } }: Site,
  rule: RedirectRule,
  version: Version,
  goals: ReadonlyMap<Version, readonly Goal[]>,
): { path: string | undefined; goal: Goal }[] {
  const { keys, build } = rule.pattern;
  if (!rule.destination.startsWith('/') || references(rule.destination, keys).length === 0) return [];
  const read = destinationMatcher(rule.destination, keys);
  const given = choices(rule, version);
  const sources: { path: string | undefined; goal: Goal }[] = [];
  for (const [holder, places] of goals) {
    const isOwn = holder.product === version.product;
    const names = addresses.namesOf(holder.product).filter((name) => name && rule.destination.startsWith(`/${name}/`));
    if (!isOwn && names.length === 0) continue;
    const isImplied = isOwn ? holder === version : holder.isLatest;
    const namesVersion =
      holder.name !== '' && ((rule.isVersioned && holder === version) || rule.destination.includes(holder.name));
    for (const goal of isImplied || namesVersion ? places : []) {
      if (goal.rules.includes(rule)) continue;
      const paths = [
        ...(namesVersion ? [withVersion(goal), joinPath(holder.name, goal.path)] : []),
        ...(isImplied ? [goal.path] : []),
      ];
      const params = paths.map((path) => read(joinPath(names[0] ?? '', path))).find(Boolean);
      if (params) for (const chosen of given) sources.push({ path: build({ ...chosen, ...params }), goal });
    }
  }
  return sources;
}

/** Every combination of the values that a source spells out: this version's name, and lists such as `(a|b)`. */
export function choices(rule: RedirectRule, version: Version): Params[] {
  let all: Params[] = [{}];
  for (const key of rule.pattern.keys) {
    const values = isVersionKey(key, rule.owner) ? [version.name] : listedValues(key);
    if (values.length === 0) continue;
    all = all.flatMap((params) => values.map((value) => ({ ...params, [key.name]: value }))).slice(0, MAX_CHOICES);
  }
  return all;
}

function listedValues({ pattern, modifier }: Key): string[] {
  const list = pattern.replace(/^\(\?:(.*)\)$/, '$1').replaceAll('\\.', '.');
  if (!/^[\w./-]+(?:\|[\w./-]*)*$/.test(list)) return [];
  return [...list.split('|'), ...(modifier === '?' || modifier === '*' ? [''] : [])];
}
