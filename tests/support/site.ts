import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { inject } from 'vitest';

export const PROJECT = path.resolve(import.meta.dirname, '../..');
export const BIN = path.join(PROJECT, 'bin/portolan.js');

/** Reference material beside the checkout. Tests that need it use `skipIf(!hasShared)`. */
export const SHARED = path.resolve(PROJECT, '../shared');
export const hasShared = existsSync(path.join(SHARED, 'corpus'));

/** A new folder that is removed when the run ends. */
export function scratch() {
  return realpathSync(mkdtempSync(path.join(inject('scratch'), 't-')));
}

/** Writes files, given as text, bytes or values for JSON, and returns their folder. */
export function tree(files, dir = scratch()) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(dir, name);
    mkdirSync(path.dirname(file), { recursive: true });
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(file, isRaw ? content : JSON.stringify(content, null, 2));
  }
  return dir;
}

/** Runs the real executable, by default in an empty folder. */
export function portolan(args, { cwd = scratch(), env = {} } = {}) {
  return new Promise((resolve) => {
    const options = { cwd, env: { ...process.env, NO_COLOR: '1', ...env }, maxBuffer: 1 << 28 };
    execFile(process.execPath, [BIN, ...args], options, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    );
  });
}

/** Builds a folder, or a new one holding `content`. */
export async function build(content, args = []) {
  const root = typeof content === 'string' ? content : tree(content);
  const cwd = scratch();
  const out = path.join(cwd, 'dist');
  const result = await portolan(['build', root, '--out', out, '--format', 'json', ...args], { cwd });
  const fileOf = (url) => path.join(out, url.endsWith('/') ? `${url}index.html` : url);
  return {
    ...result,
    root,
    out,
    problems: result.stdout.trim() ? JSON.parse(result.stdout).problems : [],
    has: (url) => existsSync(fileOf(url)),
    read: (url) => readFileSync(fileOf(url), 'utf8'),
    main: (url) => /<main[ >].*<\/main>/s.exec(readFileSync(fileOf(url), 'utf8'))?.[0],
  };
}
