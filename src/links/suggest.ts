import type { Page, Version } from '../catalog/model.ts';
import { decodeUrl, joinPath, parseVersionName, sectionIdOf } from '../catalog/urls.ts';
import { memo } from '../files/memo.ts';
import type { Site } from '../pipeline/site.ts';
import { nearest } from '../problems/nearest.ts';
import type { Place } from './addresses.ts';
import type { Origin, Trace } from './links.ts';
import { spellings } from './spelling.ts';
import { lastSegment, looksLikeFile, pagePathOf, splitTarget } from './target.ts';

export interface Advice {
  /** A sentence that says what to do. */
  readonly remedy: string;
  readonly suggestion?: string;
  /** The suggestion is surely what the author meant, so `--fix` may write it. */
  readonly isCertain?: boolean;
}

export interface Adviser {
  forMissing(target: string, origin: Origin, trace: Trace): Advice;
  forAnchor(target: string, page: Page, id: string): Advice;
  /** How to write a link that goes straight to where `trace` ends. */
  direct(target: string, origin: Origin, trace: Trace): string | undefined;
}

interface Guess extends Place {
  readonly remedy: string;
  readonly isCertain?: boolean;
}

const WRONG_CASE = 'Letter case matters in a link.';
const NEAR = 'Check its spelling.';

export function createAdviser({ catalog, links, redirects: { addresses } }: Site): Adviser {
  const indexOf = memo((version: Version) => {
    const paths = [...version.pages.keys(), ...version.assets.keys()];
    return {
      byFoldedPath: Map.groupBy(paths, (path) => path.toLowerCase()),
      byName: Map.groupBy(paths, lastSegment),
    };
  });

  /** The first spelling of `place` that really leads there from `origin`. */
  function spell(place: Place, target: string, origin: Origin): string | undefined {
    const wanted = place.version.pages.get(place.path) ?? place.version.assets.get(place.path);
    return spellings(place, target, origin, addresses.namesOf(place.version.product)).find((form) => {
      const { page, asset, via } = links.trace(form, origin);
      return via.length === 0 && (page ?? asset) === wanted;
    });
  }

  function byCase({ version, path }: Place): Guess | undefined {
    // The mistake may be in the product's name, so that the link was not read as that product's.
    const folded = joinPath(path).toLowerCase();
    for (const place of [{ version, path: folded }, ...addresses.readings(folded, version)]) {
      const { byFoldedPath } = indexOf(place.version);
      const [found, rival] = byFoldedPath.get(place.path) ?? byFoldedPath.get(pagePathOf(place.path)) ?? [];
      if (found !== undefined) return { version: place.version, path: found, remedy: WRONG_CASE, isCertain: !rival };
    }
    return undefined;
  }

  function inAnotherVersion({ version, path }: Place): Guess | undefined {
    const { versions } = version.product;
    const distance = (other: Version): number => Math.abs(versions.indexOf(other) - versions.indexOf(version));
    const holder = versions
      .filter((other) => other.pages.has(path) || other.assets.has(path))
      .sort((a, b) => Number(b.isLatest) - Number(a.isLatest) || distance(a) - distance(b))[0];
    if (!holder) return undefined;
    const page = holder.pages.get(path);
    const here = page && links.counterpart(page, version);
    if (here?.relation === 'moved') return { version, path: here.page.path, remedy: 'It has another path here.' };
    return { version: holder, path, remedy: `It exists in ${holder.name}: link to that version, or remove the link.` };
  }

  function inUnbuiltVersion({ version, path }: Place): Guess | undefined {
    const segments = path.split('/');
    const index = sectionIdOf(version, path).split('/').filter(Boolean).length;
    const name = segments[index] ?? '';
    const rest = segments.toSpliced(index, 1).join('/');
    if (!parseVersionName(name) || !version.pages.has(rest)) return undefined;
    return { version, path: rest, remedy: `${name} is not part of this site.` };
  }

  function inFolder({ version, path }: Place): Guess | undefined {
    const first = path && version.pages.keys().find((other) => other.startsWith(`${path}/`));
    return first
      ? { version, path: first, remedy: 'The folder has no index page: add one, or link to a page in it.' }
      : undefined;
  }

  function byLikeness({ version, path }: Place): Guess | undefined {
    const candidates = looksLikeFile(path) ? version.assets : version.pages;
    const namesakes = (indexOf(version).byName.get(lastSegment(path)) ?? []).filter((other) => candidates.has(other));
    const near = nearest(path, candidates.keys());
    // Long paths share most of their letters, so the name at the end must be alike too.
    const isTypo = near !== undefined && nearest(lastSegment(path), [lastSegment(near)]) !== undefined;
    const namesake = namesakes.length === 1 ? namesakes[0] : nearest(path, namesakes);
    if (namesake && !(isTypo && near.startsWith(path.slice(0, path.lastIndexOf('/') + 1)))) {
      return { version, path: namesake, remedy: 'It may have moved.' };
    }
    return isTypo ? { version, path: near, remedy: NEAR } : undefined;
  }

  const guessIn = memo((version: Version) =>
    memo((written: string) => {
      const place = { version, path: looksLikeFile(written) ? written : pagePathOf(written) };
      return (
        byCase({ version, path: written }) ??
        inAnotherVersion(place) ??
        inUnbuiltVersion(place) ??
        inFolder(place) ??
        byLikeness(place)
      );
    }),
  );

  function forMissing(target: string, origin: Origin, { expected }: Trace): Advice {
    const { path, query, hash } = splitTarget(target);
    if (/^(?:www\.[\w.-]+|[\w.-]+\.(?:com|org|net|io|dev))(?:\/|$)/i.test(path)) {
      return { remedy: 'A link to another site needs its scheme.', suggestion: `https://${target}` };
    }
    if (/^[\w.+-]+@[\w-]+\.[\w.-]+$/.test(path)) {
      return { remedy: 'A link to an email address needs its scheme.', suggestion: `mailto:${target}` };
    }
    if (!expected) return { remedy: 'It is outside the content: link to it by its full URL.' };
    const guess = guessIn(expected.version)(expected.path.replaceAll('\\', '/'));
    const spelt = guess && (recased(guess, path, origin) ?? spell(guess, target, origin));
    if (guess && spelt) return { remedy: guess.remedy, suggestion: spelt + query + hash, isCertain: guess.isCertain };
    if (looksLikeFile(path)) return { remedy: 'Add the file, or correct the path.' };
    if (addresses.isInSection(expected)) return { remedy: 'Correct the link, or add a redirect.' };
    return { remedy: 'Correct the link, or list the path under "elsewhere" if another site serves it.' };
  }

  /** The author's own path with only its letter case changed, where that is enough. */
  function recased({ version, path, remedy }: Guess, written: string, origin: Origin): string | undefined {
    if (remedy !== WRONG_CASE) return undefined;
    const wanted = version.pages.get(path) ?? version.assets.get(path);
    const file = version.pages.get(path)?.source?.name ?? '';
    const known = `${file}/${catalog.config.base}/${version.product.prefix}/${path}`.split('/');
    const right = new Map(known.map((segment) => [segment.toLowerCase(), segment]));
    const form = written.replace(/[^/]+/g, (segment) => {
      const folded = segment.toLowerCase();
      const stem = pagePathOf(folded);
      return right.get(folded) ?? (right.has(stem) && stem ? right.get(stem) + folded.slice(stem.length) : segment);
    });
    const { page, asset } = links.trace(form, origin);
    return (page ?? asset) === wanted ? form : undefined;
  }

  function forAnchor(target: string, page: Page, id: string): Advice {
    const { ids } = page.body();
    const withId = (found: string): string => `${target.split('#', 1)[0]}#${found}`;
    const [sameLetters, rival] = ids.filter((other) => other.toLowerCase() === id.toLowerCase());
    if (sameLetters) return { remedy: WRONG_CASE, suggestion: withId(sameLetters), isCertain: !rival };
    const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
    const near =
      ids.find((other) => letters(other) === letters(id)) ??
      nearest(id, ids) ??
      only(ids.filter((other) => other.startsWith(`${id}-`) || other.endsWith(`-${id}`)));
    if (near) return { remedy: NEAR, suggestion: withId(near) };
    return { remedy: 'Link to a heading that the page has, or remove the anchor.' };
  }

  function direct(target: string, origin: Origin, trace: Trace): string | undefined {
    const { page, href } = trace;
    const { query, hash } = splitTarget(href);
    const spelt = page && spell(page, target, origin);
    if (spelt) return spelt + query + hash;
    return trace.isExternal ? href : decodeUrl(href) === href ? href.slice(catalog.config.base.length) : undefined;
  }

  return { forMissing, forAnchor, direct };
}

function only<T>(values: readonly T[]): T | undefined {
  return values.length === 1 ? values[0] : undefined;
}
