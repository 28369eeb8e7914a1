import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { inject } from 'vitest';
import { portolan, SHARED } from './site.ts';

export const CORPUS = path.join(SHARED, 'corpus');

/** The built corpus. The first test file to ask builds it, and the others wait for that build. */
export async function builtCorpus() {
  const dir = path.join(inject('scratch'), 'corpus');
  const out = path.join(dir, 'dist');
  const done = path.join(dir, 'result.json');
  if (claim(dir)) {
    const result = await portolan(['build', CORPUS, '--out', out, '--links', 'warn', '--no-cache', '--format', 'json']);
    writeFileSync(`${done}.part`, JSON.stringify(result));
    renameSync(`${done}.part`, done);
  }
  while (!existsSync(done)) await setTimeout(200);
  const { code, stdout, stderr } = JSON.parse(readFileSync(done, 'utf8'));
  if (!stdout) throw new Error(stderr);
  return { code, out, problems: JSON.parse(stdout).problems };
}

function claim(dir) {
  try {
    mkdirSync(dir);
    return true;
  } catch {
    return false;
  }
}
