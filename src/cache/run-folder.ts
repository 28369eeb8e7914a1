import { existsSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { isRunning } from '../output/lock.ts';

/** A place in `workDir` for files that matter only to this process. Those of ended processes are removed. */
export function runFolder(workDir: string): string {
  const runs = path.join(workDir, 'runs');
  for (const pid of existsSync(runs) ? readdirSync(runs) : []) {
    if (!isRunning(Number(pid))) rmSync(path.join(runs, pid), { recursive: true, force: true, maxRetries: 3 });
  }
  return path.join(runs, String(process.pid));
}
