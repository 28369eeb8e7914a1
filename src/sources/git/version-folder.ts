import { API_FILE, isContent, NAV_DATA, PAGE_EXTENSION } from '../file-kinds.ts';
import type { Snapshot } from './snapshot.ts';

const USUAL_FOLDERS = ['website', 'docs', 'content', 'doc', 'documentation'];

/**
 * Where the documentation is when `dir` does not say. It is decided for each commit, so the folder may move.
 * `likely` holds the places that the configuration points at.
 */
export function guessVersionFolder(snapshot: Snapshot, likely: readonly string[]): string {
  const hasPages = (folder: string) => holdsContent(snapshot.walk(folder).files.keys(), folder);
  return likely.find(hasPages) ?? (isRootAVersion(snapshot) ? '' : (USUAL_FOLDERS.find(hasPages) ?? ''));
}

function isRootAVersion(snapshot: Snapshot): boolean {
  return (
    snapshot.list('').some((name) => name.startsWith('index.') && PAGE_EXTENSION.test(name)) ||
    snapshot.list('data').some((name) => NAV_DATA.test(`data/${name}`))
  );
}

/** Whether any of these files, all under `folder`, would put something on the site. */
export function holdsContent(paths: IteratorObject<string>, folder: string): boolean {
  return paths.some((path) => isContent(path.slice(folder ? folder.length + 1 : 0)));
}

/** The API descriptions that a version folder publishes without being told to. */
export function conventionalApis(snapshot: Snapshot, folder: string): string[] {
  return snapshot.list(folder).filter((name) => API_FILE.test(name));
}
