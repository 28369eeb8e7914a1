import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { BIN, PROJECT, scratch, tree } from '../support/site.ts';

// Only the first process claims to be old. scripts/check-install.js tries a real Node 20.
const OLD = ['--import', `data:text/javascript,Object.defineProperty(process.versions,'node',{value:'20.0.0'})`];

it('runs itself again on the installed Node, says so in one line, and passes on the exit code', () => {
  const { status, stderr } = spawnSync(process.execPath, [...OLD, BIN, 'biuld'], { encoding: 'utf8' });
  expect(stderr).toMatch(/^Portolan needs Node .* this is 20\.0\.0: using Node 24.*\nerror: unknown command/);
  expect(status).toBe(2);
});

it('fetches nothing when told not to', () => {
  const cwd = tree({ 'package.json': { type: 'module' } });
  cpSync(path.join(PROJECT, 'bin'), path.join(cwd, 'bin'), { recursive: true });
  const env = { ...process.env, NODE_PATH: '', PORTOLAN_NO_NODE_FETCH: '1' };
  const { status, stderr } = spawnSync(process.execPath, [...OLD, 'bin/portolan.js'], { cwd, env, encoding: 'utf8' });
  expect(stderr).toMatch(/^Portolan needs Node .*install a newer Node.*\n$/);
  expect(status).toBe(2);
});

it.each(['SIGTERM', 'SIGKILL'])('leaves no server behind after %s', async (signal) => {
  const args = [...OLD, BIN, 'preview', '--out', tree({ 'index.html': 'Home' }), '--port', '0'];
  const first = spawn(process.execPath, args, { cwd: scratch() });
  let log = '';
  first.stderr.on('data', (chunk) => (log += chunk));
  await expect.poll(() => log, { timeout: 60_000 }).toContain('http:');
  first.kill(signal);
  // The second process shares these pipes, so they close only when it has ended too.
  expect(await once(first, 'close')).toEqual([null, signal]);
  await expect(fetch(/http:\S+/.exec(log)[0])).rejects.toThrow();
});
