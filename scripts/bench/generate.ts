import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';

export interface Shape {
  readonly versions: number;
  readonly pagesPerVersion: number;
  readonly pagesPerFolder: number;
  /** One page in this many differs from version to version. */
  readonly changeEvery: number;
}

const SYLLABLES = 'ba co de fi gu ha jo ke li mo nu pa re si to va we zo an er in on'.split(' ');

/** Writes pages of about 6 kB with headings, lists, links, a table and code, the same in every run. */
export function generatePages(dir: string, { versions, pagesPerVersion, pagesPerFolder, changeEvery }: Shape): void {
  for (let version = 0; version < versions; version++) {
    for (let page = 0; page < pagesPerVersion; page++) {
      const folder = path.join(dir, 'acme', `v1.${version}.x`, `part-${Math.floor(page / pagesPerFolder)}`);
      mkdirSync(folder, { recursive: true });
      const seed = page + 1 + (page % changeEvery === 0 ? version * pagesPerVersion : 0);
      writeFileSync(path.join(folder, `page-${page}.mdx`), pageText(seed, page));
    }
  }
}

function pageText(seed: number, page: number): string {
  let state = Math.imul(seed, 2654435761);
  const random = (): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  // As in real text, a few words are very common and most are rare.
  const word = (): string =>
    Array.from(
      Math.floor(12_000 ** random()).toString(SYLLABLES.length),
      (digit) => SYLLABLES[Number.parseInt(digit, SYLLABLES.length)],
    ).join('');
  const words = (count: number): string => Array.from({ length: count }, word).join(' ');
  const code = [
    () => `\`\`\`sh\n${word()} ${word()} --${word()}="${word()}"\n\`\`\``,
    () => `\`\`\`hcl\n${word()} "${word()}" {\n  ${word()} = "${words(2)}"\n  ${word()} = ${seed}\n}\n\`\`\``,
    () => `\`\`\`json\n{\n  "${word()}": "${words(3)}",\n  "${word()}": [${seed}, true]\n}\n\`\`\``,
  ];
  const sections = code.flatMap((block) => [
    `## ${words(3)}`,
    `${words(110)} [${words(2)}](./page-${page}.mdx) **${word()}** ${words(70)}.`,
    Array.from({ length: 3 }, () => `- \`${word()}_${word()}\` - ${words(25)}.`).join('\n'),
    block(),
  ]);
  const table = `| ${word()} | ${word()} |\n|---|---|\n${Array.from({ length: 3 }, () => `| ${word()} | ${words(8)} |`).join('\n')}`;
  return `---\ntitle: "${words(3)}"\n---\n\n${[words(60), ...sections, table].join('\n\n')}\n`;
}
