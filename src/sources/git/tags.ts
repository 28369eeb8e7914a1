import picomatch from 'picomatch';

export interface NamedRef {
  /** What a version folder would be called: `v1.2.x` or `v2.0.x (rc1)`. */
  readonly name: string;
  readonly ref: string;
}

interface Release {
  readonly tag: string;
  readonly numbers: readonly number[];
  readonly prerelease?: string;
  readonly build: string;
}

/** After any prefix (`sdk/`, `acme-`, `acme@`): the numbers, a pre-release label, and build metadata. */
const RELEASE = /(?:^|[/@_-]|[a-z](?=\d+\.\d))v?(\d+(?:\.\d+)+|(?<=v)\d+$)(?:(?:-|\.?(?=[a-z]))([\w.-]+))?(\+.*)?$/i;

const naturally = new Intl.Collator('en', { numeric: true }).compare;

export function matchingTags(tags: readonly string[], pattern: string): string[] {
  const matches = picomatch(pattern, { dot: true });
  return tags.filter((tag) => matches(tag));
}

/**
 * The highest patch of each minor, newest first. A pre-release stands for its minor only until that has a
 * stable tag, and never crowds the last stable version out of `keep`.
 */
export function versionsOfTags(tags: readonly string[], keep = Number.POSITIVE_INFINITY): NamedRef[] {
  const releases = tags.flatMap((tag) => parseTag(tag) ?? []).sort(newestFirst);
  const majorsWithMinors = new Set(
    releases.filter(({ numbers }) => numbers.length > 1).map(({ numbers }) => numbers[0]),
  );
  // A lone `v2` beside `v2.1.0` is a moving alias, not a release of its own.
  const proper = releases.filter(({ numbers }) => numbers.length > 1 || !majorsWithMinors.has(numbers[0]));
  const minors = Array.from(Map.groupBy(proper, minorOf).values(), (all) => (all.find(isStable) ?? all[0]) as Release);
  const newestStable = minors.find(isStable);
  return minors
    .filter((release, index) => index < keep || release === newestStable)
    .map((release) => ({
      name: isStable(release) ? minorOf(release) : `${minorOf(release)} (${release.prerelease})`,
      ref: release.tag,
    }));
}

function parseTag(tag: string): Release | undefined {
  const [, numbers, prerelease, build = ''] = RELEASE.exec(tag.slice(tag.lastIndexOf('/') + 1)) ?? [];
  if (!numbers || prerelease === 'x') return undefined;
  const isFinal = /^(?:final|release|ga|stable|lts|post\d+)$/i.test(prerelease ?? '');
  return { tag, numbers: numbers.split('.').map(Number), prerelease: isFinal ? undefined : prerelease, build };
}

function minorOf({ numbers }: Release): string {
  return `v${numbers.slice(0, 2).join('.')}.x`;
}

function isStable({ prerelease }: Release): boolean {
  return prerelease === undefined;
}

function newestFirst(a: Release, b: Release): number {
  for (let index = 0; index < Math.max(a.numbers.length, b.numbers.length); index++) {
    const difference = (b.numbers[index] ?? -1) - (a.numbers[index] ?? -1);
    if (difference) return difference;
  }
  return naturally(b.prerelease ?? '', a.prerelease ?? '') || naturally(a.build, b.build) || naturally(a.tag, b.tag);
}
