import { runGit } from './command.ts';
import type { Repository } from './repository.ts';

/** Every commit is listed, even one that changes nothing here, so that ancestry can be followed through it. */
const LOG = [
  ...['-c', 'log.follow=false', '-c', 'log.showSignature=false', '-c', 'diff.relative=false'],
  ...['log', '--sparse', '--parents', '--date-order', '--root', '-c', '--name-only', '--no-renames', '--no-color'],
  ...['-z', '--format=%x01%H %cI %P'],
];

/** Past this many, the paths could overflow a command line, and the whole tree is asked about instead. */
const MAX_PATHS = 100;

/**
 * For each of `tips`, the date of the last change to each file under `paths`. One pass serves them all: a
 * commit inherits from its children the set of tips that it leads to.
 */
export async function lastChanges(
  repository: Repository,
  tips: readonly string[],
  paths: readonly string[],
): Promise<Map<string, string>[]> {
  const limits = paths.includes('') || paths.length > MAX_PATHS ? [] : paths;
  const log = await runGit(repository.dir, [...LOG, ...new Set(tips), '--', ...limits]);
  const dates = tips.map(() => new Map<string, string>());
  const reaches = new Map<string, ReadonlySet<number>>();
  const extend = (commit: string, more: ReadonlySet<number>) =>
    reaches.set(commit, reaches.get(commit)?.union(more) ?? more);
  for (const [index, tip] of tips.entries()) extend(tip, new Set([index]));

  for (const record of `\0${log}`.split('\0\x01').slice(1)) {
    const [header = '', ...files] = record.split(/\0\n?/).filter(Boolean);
    const [commit = '', date = '', ...parents] = header.trim().split(' ');
    const reached = reaches.get(commit) ?? new Set();
    reaches.delete(commit);
    for (const parent of parents) extend(parent, reached);
    // The oldest commit of a shallow clone seems to add every file, and no date is better than a wrong one.
    if (repository.isShallow && parents.length === 0) continue;
    for (const index of reached) {
      const known = dates[index] as Map<string, string>;
      for (const file of files) if (!known.has(file)) known.set(file, date);
    }
  }
  return dates;
}
