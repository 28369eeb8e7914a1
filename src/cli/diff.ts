import { existsSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { NO_CACHE } from '../cache/cache.ts';
import { compareApis } from '../changes/api/compare-apis.ts';
import { API_DIFF_FORMATS } from '../changes/api/formats.ts';
import { isWithin, type SourceRoot, sourceFile, toPosix } from '../files/source-file.ts';
import { type Problem, UsageError } from '../problems/problem.ts';
import { loadApi } from '../reference/openapi/index.ts';
import type { Api } from '../reference/openapi/model.ts';

/** Prints what changed between two API descriptions. The exit code is 1 if any of it breaks clients. */
export async function diff(
  oldFile: string,
  newFile: string,
  options: { format: keyof typeof API_DIFF_FORMATS },
): Promise<number> {
  const { changes } = compareApis(await readApi(oldFile), await readApi(newFile));
  process.stdout.write(API_DIFF_FORMATS[options.format](changes));
  return changes.some(({ breaking }) => breaking) ? 1 : 0;
}

/** Fails as wrong usage, so that CI never takes an unreadable description for a breaking change. */
async function readApi(name: string): Promise<Api> {
  if (!existsSync(name) || !statSync(name).isFile()) {
    throw new UsageError(
      `There is no file "${name}". Give the paths of two Swagger or OpenAPI descriptions, the older first.`,
    );
  }
  const file = realpathSync.native(name);
  const root = rootOf(file);
  const errors: Problem[] = [];
  const report = (found: Problem) => found.severity === 'error' && errors.push(found);
  const api = await loadApi(sourceFile(root, file), { root, remoteRefs: [], cache: NO_CACHE, report, validate: false });
  if (!api || errors.length > 0) throw new UsageError(`Cannot read the API description "${name}".`, errors);
  return api;
}

/** `$ref`s may lead anywhere in the current folder, or for a file outside it, in that file's own. */
function rootOf(file: string): SourceRoot {
  const cwd = realpathSync.native(process.cwd());
  if (isWithin(cwd, file)) return { dir: cwd, prefix: '' };
  const dir = path.dirname(file);
  return { dir, prefix: `${toPosix(dir)}/` };
}
