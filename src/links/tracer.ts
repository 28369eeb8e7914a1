import type { Catalog, Version } from '../catalog/model.ts';
import { decodeUrl, fileUrl, joinPath, latestOf, pageUrl, toHref } from '../catalog/urls.ts';
import { memo } from '../files/memo.ts';
import { once } from '../files/once.ts';
import type { Redirects } from '../redirects/index.ts';
import type { RedirectRule } from '../redirects/rule.ts';
import type { Addresses, Place, Reading } from './addresses.ts';
import { elsewhereMatcher, hostKey, ownHosts } from './hosts.ts';
import type { Origin, Trace } from './links.ts';
import type { Found, Lookup } from './lookup.ts';
import { nameBeside, namesFromRepository, relativePaths } from './relative.ts';
import {
  after,
  isWebTarget,
  looksLikeFile,
  normalizePath,
  pagePathOf,
  splitTarget,
  type Target,
  THEME_SUFFIX,
} from './target.ts';

export type Tracer = (target: string, origin: Origin) => Trace;

/** A link on its way: the last target read, and the rules that led to it. */
interface Step extends Target {
  readonly via: readonly RedirectRule[];
}

/** Browsers give up at about this many redirects. */
const MAX_HOPS = 20;
const NO_RULES: readonly RedirectRule[] = [];

export function createTracer(catalog: Catalog, redirects: Redirects, addresses: Addresses, lookup: Lookup): Tracer {
  const { base } = catalog.config;
  const baseLead = decodeUrl(base).slice(1);
  const hosts = once(() => ownHosts(catalog, addresses));
  const elsewhere = elsewhereMatcher(catalog.config);

  function arrive({ url, page, asset }: Found, { query, hash, via }: Step): Trace {
    const kept = THEME_SUFFIX.test(hash) ? '' : hash;
    const href = toHref(base, url) + query + kept;
    return { outcome: 'found', href, page, asset, fragment: kept.slice(1), via, isExternal: false };
  }

  function leave(address: string, { query, hash, via }: Step): Trace {
    return { outcome: 'found', href: address + query + hash, via, isExternal: isWebTarget(address) };
  }

  function fail(outcome: Trace['outcome'], url: string, step: Step, expected?: Place): Trace {
    return { ...arrive({ url }, step), outcome, expected };
  }

  /** Whatever exists at one of `paths`, or else wherever a redirect from one of them leads. */
  function seek(paths: readonly string[], readings: readonly Place[], step: Step): Trace | undefined {
    for (const place of readings) {
      const found = lookup.at(place);
      if (found) return arrive(found, step);
    }
    for (const path of paths) {
      const found = lookup.atUrl(`/${path}`);
      if (found) return arrive(found, step);
    }
    for (const place of readings) {
      const hop = redirects.match(place) ?? redirects.match({ ...place, path: pagePathOf(place.path) });
      if (!hop) continue;
      const via = [...step.via, hop.rule];
      if (via.length > MAX_HOPS) return fail('loop', urlOf(place), { ...step, via }, place);
      const next = splitTarget(hop.destination);
      return follow({ ...next, query: next.query || step.query, hash: next.hash || step.hash, via }, place);
    }
    return undefined;
  }

  function fromFiles(names: readonly string[], step: Step): Trace | undefined {
    const found = names.map(lookup.fromFile).find(Boolean);
    return found && arrive(found, step);
  }

  /** Nothing here answers to `path`: another site serves it, or the link is broken. */
  function giveUp(path: string, readings: readonly Reading[], step: Step): Trace {
    const inSection = readings.find(addresses.isInSection);
    const legacy = readings.find(({ isLegacy }) => isLegacy);
    if (!inSection) {
      const forms = [path, ...(legacy ? [joinPath(legacy.version.product.prefix.slice(1), path)] : [])];
      for (const form of forms) {
        const site = elsewhere(form);
        if (site) return leave(toHref(site, `/${form}${form && step.path.endsWith('/') ? '/' : ''}`), step);
      }
    }
    const expected = inSection ?? readings[0];
    const isAsWritten = !expected || (!inSection && expected.isLegacy && !looksLikeFile(path));
    return fail('missing', isAsWritten ? `/${path}` : urlOf(expected), step, expected);
  }

  function followRooted(path: string, reader: Version | undefined, step: Step): Trace {
    const readings = addresses.readings(path, reader);
    const withoutBase = baseLead ? after(baseLead, path) : undefined;
    const asFile = () => fromFiles(reader ? namesFromRepository(path, reader) : [], step);
    // The author may have written the base already, unless it is also the name of something here.
    if (withoutBase === undefined) return seek([path], readings, step) ?? asFile() ?? giveUp(path, readings, step);
    const stripped = addresses.readings(withoutBase, reader);
    const found = seek([path, withoutBase], [...readings, ...stripped], step) ?? asFile();
    if (found) return found;
    return readings.some(addresses.isInSection) ? giveUp(path, readings, step) : giveUp(withoutBase, stripped, step);
  }

  function followRelative(relative: string, { page, version, file }: Origin, step: Step): Trace {
    if (!page) return followRooted(normalizePath(relative).path, version, step);
    const beside = (name?: string) => fromFiles(name === undefined ? [] : [nameBeside(name, relative)], step);
    const paths = relativePaths(relative, page);
    const readingsOf = (path: string): Reading[] =>
      addresses.readings(path, page.version).filter(({ isLegacy }) => !isLegacy);
    // A partial's links count as the page's, but a picture may also lie beside the partial.
    const found = beside(page.source?.name) ?? seek(paths, paths.flatMap(readingsOf), step) ?? beside(file);
    if (found) return found;
    const [first] = paths;
    // A path that climbs out of the content is left as it is, less the steps that lead nowhere.
    if (first === undefined) return fail('missing', `/${normalizePath(relative).path}`, step);
    return giveUp(first, readingsOf(first), step);
  }

  function followAbsolute(reader: Version | undefined, step: Step): Trace {
    const { path } = normalizePath(decodeUrl(step.path));
    const candidates = isWebTarget(step.origin) ? hosts().get(hostKey(step.origin)) : undefined;
    for (const { product, lead, isGuess } of candidates ?? []) {
      const rest = after(lead, path);
      // A rule that sends readers to a former host means that host.
      if (rest === undefined || (isGuess && step.via.length > 0)) continue;
      const version = product && product !== reader?.product ? latestOf(product) : reader;
      const local = joinPath(product?.prefix.slice(1) ?? '', rest);
      const readings = addresses.readings(local, version).filter(({ isLegacy }) => !isLegacy);
      const isOurs = readings.some(addresses.isInSection);
      if (isGuess && !isOurs) continue;
      const found = seek([local], readings, step);
      if (found && (!isGuess || found.page)) return found;
      if (isOurs && !isGuess) return giveUp(local, readings, step);
    }
    return leave(step.origin + step.path, step);
  }

  function followOperation(id: string, reader: Version | undefined, step: Step): Trace {
    const others = catalog.products.filter((product) => product !== reader?.product).map(latestOf);
    for (const version of reader ? [reader, ...others] : others) {
      const path = version?.operations.get(id);
      const page = path === undefined ? undefined : version.pages.get(path);
      if (page) return arrive({ url: page.url, page }, step);
    }
    return { outcome: 'unknown-operation', href: '#', via: step.via, isExternal: false };
  }

  function follow(step: Step, origin: Origin): Trace {
    const path = decodeUrl(step.path);
    if (step.origin === 'api:') return followOperation(path, origin.version, step);
    if (step.origin) return followAbsolute(origin.version, step);
    if (path.startsWith('/')) return followRooted(normalizePath(path).path, origin.version, step);
    if (path) return followRelative(path, origin, step);
    return { ...leave('', step), page: origin.page, fragment: step.hash.slice(1) };
  }

  const start = (target: string, origin: Origin): Trace => follow({ ...splitTarget(target), via: NO_RULES }, origin);
  const inVersion = memo((version?: Version) => memo((target: string) => start(target, { version })));
  return (target, origin) =>
    /^(?:\/|https?:)/.test(target) ? inVersion(origin.version)(target) : start(target, origin);
}

function urlOf({ version, path }: Place): string {
  return looksLikeFile(path) ? fileUrl(version, path) : pageUrl(version, pagePathOf(path));
}
