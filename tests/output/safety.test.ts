import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { contentsOf, start } from '../support/processes.ts';
import { BIN, portolan, scratch, tree } from '../support/site.ts';

const pages = (word) =>
  Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`p${n}.md`, `# Page ${n}\n\n${word}`]));
const cwd = scratch();
const out = path.join(cwd, 'dist');
const oldContent = tree(pages('Old'));
const newContent = tree({ ...pages('New'), 'public/big.bin': new Uint8Array(4 << 20) });
let oldSite;

beforeAll(async () => {
  await portolan(['build', oldContent], { cwd });
  oldSite = contentsOf(out);
  expect(oldSite).toHaveProperty(['p39/index.html']);
});

it('keeps the previous site after a mistake in the content', async () => {
  const { code, stderr } = await portolan(['build', tree({ 'a.md': '---\ntitle: [\n---\n' })], { cwd });
  expect(code).toBe(1);
  expect(stderr).toContain('Nothing in dist was changed');
  expect(contentsOf(out)).toEqual(oldSite);
});

it.skipIf(process.platform === 'win32')('keeps it when the system refuses a write', () => {
  const limited = ['-c', 'ulimit -f 4000; exec "$@"', 'sh', process.execPath, BIN, 'build', newContent];
  const { status, stderr } = spawnSync('sh', limited, { cwd, encoding: 'utf8' });
  expect(status).toBe(1);
  expect(stderr).toContain('EFBIG');
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(contentsOf(out)).toEqual(oldSite);
  expect(readdirSync(cwd).sort()).toEqual(['.portolan', 'dist']);
});

it('keeps it when the build is killed, and two builds at once then leave one whole site', async () => {
  const killed = start(['build', newContent], { cwd });
  await killed.printed(/Writing pages/);
  await killed.stop('SIGKILL');
  expect(contentsOf(out)).toEqual(oldSite);

  const builds = [newContent, oldContent].map((content) => start(['build', content], { cwd }));
  expect(await Promise.all(builds.map(({ exit }) => exit))).toEqual([0, 0]);
  const words = Object.keys(pages('')).map((name) => {
    const html = readFileSync(path.join(out, name.replace('.md', '/index.html')), 'utf8');
    return /<p>(Old|New)<\/p>/.exec(html)[1];
  });
  expect(new Set(words).size).toBe(1);
  expect('big.bin' in contentsOf(out)).toBe(words[0] === 'New');
  expect(readdirSync(cwd).sort()).toEqual(['.portolan', 'dist']);
});

it('writes the site in spite of a broken link, inside the content and with no usable cache', async () => {
  const root = tree({ 'index.md': '# Home\n\n[Lost](/nowhere)', blocked: '' });
  const build = () => portolan(['build', '.', '--cache', 'blocked/cache'], { cwd: root });
  expect((await build()).code).toBe(1);
  const first = contentsOf(path.join(root, 'dist'));
  expect(first).toHaveProperty(['index.html']);
  await build();
  expect(contentsOf(path.join(root, 'dist'))).toEqual(first);
});
