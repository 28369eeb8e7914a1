import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import path from 'node:path';
import { digest } from '../../src/files/digest.ts';
import { BIN, scratch } from './site.ts';

/** Vitest's own variables would change how Vite behaves in a child. */
export function userEnv() {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|NODE_ENV|BASE_URL|MODE|DEV|PROD|SSR|TEST)/.test(name),
  );
  return { ...Object.fromEntries(inherited), NO_COLOR: '1', ASTRO_TELEMETRY_DISABLED: '1' };
}

/** Starts a script that goes on running, by default the real executable. */
export function start(args, { cwd = scratch(), script = BIN } = {}) {
  const child = spawn(process.execPath, [script, ...args], { cwd, env: userEnv() });
  const exit = once(child, 'close').then(([code]) => code);
  let log = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      log += chunk;
      child.emit('log');
    });
  }
  return {
    exit,
    log: () => log,
    async printed(pattern) {
      while (!pattern.test(log)) {
        const hasEnded = await Promise.race([once(child, 'log').then(() => false), exit.then(() => true)]);
        if (hasEnded && !pattern.test(log)) throw new Error(`It ended without printing ${pattern}:\n${log}`);
      }
      return pattern.exec(log)[0];
    },
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      await exit;
    },
  };
}

/** Sends the path exactly as given, which `fetch` does not. */
export async function request(server, url, headers = {}) {
  const { port } = new URL(server);
  const [response] = await once(get({ host: '127.0.0.1', port, path: url, headers, agent: false }), 'response');
  return {
    status: response.statusCode,
    headers: response.headers,
    text: Buffer.concat(await response.toArray()).toString(),
  };
}

/** Every entry of a folder, with a digest of each file. */
export function contentsOf(dir) {
  const entries = readdirSync(dir, { recursive: true, withFileTypes: true }).map((entry) => {
    const file = path.join(entry.parentPath, entry.name);
    return [path.relative(dir, file).replaceAll(path.sep, '/'), entry.isFile() ? digest(readFileSync(file)) : 'folder'];
  });
  return Object.fromEntries(entries);
}
