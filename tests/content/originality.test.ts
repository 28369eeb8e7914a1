import { globSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { hasShared, PROJECT, SHARED } from '../support/site.ts';

const RUN = 12;
const CONTENT = path.join(PROJECT, 'content');

/** Two ways to count: `scope_id` and `hashicorp/aws` are one word in the first, and two in the second. */
const SPLITTERS = [
  (text) => text.replace(/[^\p{L}\p{N}\s]/gu, '').match(/\S+/g) ?? [],
  (text) => text.match(/[\p{L}\p{N}]+/gu) ?? [],
];

const read = (file) => readFileSync(file, 'utf8');
const filesOf = (dir, pattern) => globSync(pattern, { cwd: dir }).map((name) => path.join(dir, name));

/** The runs of `RUN` words in `ours` that also occur in one of `sources`, each with the name of its text. */
function sharedRuns(ours, sources) {
  const found = new Set();
  for (const split of SPLITTERS) {
    // Runs are filed under their first two words, so that most places in a source cost two look-ups.
    const runs = new Map();
    for (const [name, text] of ours) {
      const words = split(text.toLowerCase());
      for (let i = 0; i + RUN <= words.length; i++) {
        if (!runs.has(words[i])) runs.set(words[i], new Map());
        const bySecond = runs.get(words[i]);
        if (!bySecond.has(words[i + 1])) bySecond.set(words[i + 1], new Map());
        bySecond.get(words[i + 1]).set(words.slice(i, i + RUN).join(' '), name);
      }
    }
    for (const source of sources) {
      const words = split(source.toLowerCase());
      for (let i = 0; i + RUN <= words.length; i++) {
        const candidates = runs.get(words[i])?.get(words[i + 1]);
        const run = candidates && words.slice(i, i + RUN).join(' ');
        if (candidates?.has(run)) found.add(`${candidates.get(run)}: ${run}`);
      }
    }
  }
  return [...found];
}

describe('the wording of content/', () => {
  it('is compared by runs of twelve words, whatever their case, markup and line breaks', () => {
    const source = 'So one two three four five six seven eight nine ten eleven twelve, and on';
    const eleven = 'One, **two** three\nfour five six seven eight nine ten eleven';
    expect(sharedRuns([['a', `${eleven} dozen`]], [source])).toEqual([]);
    expect(sharedRuns([['a', `${eleven} twelve`]], [source])).toEqual([
      'a: one two three four five six seven eight nine ten eleven twelve',
    ]);
  });

  it.skipIf(!hasShared)('shares no such run with the material that its facts come from', () => {
    const ours = filesOf(CONTENT, '**/*.{mdx,yaml,astro,ts}').map((file) => [path.relative(CONTENT, file), read(file)]);
    const sources = filesOf(SHARED, '{subjects,corpus}/**/*.{txt,md,mdx,markdown,json}').map(read);
    expect(ours.length).toBeGreaterThan(100);
    expect(sources.length).toBeGreaterThan(3000);
    // JSON writes a line break in a description as `\n`, which would glue an "n" to the next word.
    const distinct = [...new Set(sources)].map((text) => text.replaceAll('\\n', ' '));
    expect(sharedRuns(ours, distinct)).toEqual([]);
  });
});
