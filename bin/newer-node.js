import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/** What Astro needs. */
export const OLDEST_NODE = '22.23.4';

const FETCH = 'npm exec --yes --prefer-offline --loglevel=error --package=node@24 -- node -p process.execPath';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

export function isSupported(version) {
  const oldest = OLDEST_NODE.split('.');
  const differences = version.split('.').map((part, index) => Number.parseInt(part, 10) - Number(oldest[index]));
  return (differences.find(Boolean) ?? 0) >= 0;
}

/** Runs a script on a supported Node, and ends the way that it ends. */
export function rerunOnNewerNode(args) {
  const node = installedNode() ?? fetchedNode();
  const env = { ...process.env, PORTOLAN_RERUN: '1' };
  const child = spawn(node, args, { env, stdio: ['inherit', 'inherit', 'inherit', 'ipc'] });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  child.on('error', (error) => stop(`${node} did not start (${error.code}). Install a newer Node.`));
  child.on('exit', (code, signal) => {
    if (!signal) process.exit(code);
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}

/** SIGKILL cannot be forwarded, so the second process watches for the end of the first. */
export function followParent() {
  if (!process.env.PORTOLAN_RERUN || !process.channel) return;
  process.once('disconnect', () => process.exit(1));
  process.channel.unref();
}

/** The npm package `node`, if Portolan's checkout or the project has it. */
function installedNode() {
  for (const from of [import.meta.url, path.resolve('package.json')]) {
    const require = createRequire(from);
    try {
      const { version, bin } = require('node/package.json');
      const node = path.join(path.dirname(require.resolve('node/package.json')), bin.node);
      if (!isSupported(version) || !existsSync(node)) continue;
      say(`using Node ${version} from node_modules.`);
      return node;
    } catch {
      // It is not installed there.
    }
  }
  return undefined;
}

function fetchedNode() {
  if (process.env.PORTOLAN_NO_NODE_FETCH) stop('install a newer Node, or unset PORTOLAN_NO_NODE_FETCH.');
  say('fetching Node 24 with npm (PORTOLAN_NO_NODE_FETCH=1 turns this off).');
  // A shell finds npm.cmd on Windows.
  const { status, stdout, stderr } = spawnSync(FETCH, { shell: true, encoding: 'utf8', stdio: 'pipe' });
  const node = stdout?.trim().split('\n').at(-1);
  if (status === 0 && node && node !== process.execPath && existsSync(node)) return node;
  process.stderr.write(stderr ?? '');
  return stop('npm could not fetch Node 24. Install a newer Node.');
}

function say(message) {
  console.error(`Portolan needs Node ${OLDEST_NODE} or later and this is ${process.versions.node}: ${message}`);
}

function stop(message) {
  say(message);
  process.exit(2);
}
