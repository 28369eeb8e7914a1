import { execFileSync } from 'node:child_process';
import { scratch, tree } from '../support/site.ts';

/** A real repository that no setting of this machine affects. */
export function repository(dir = scratch()) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_'));
  const run = (args, { date = '2024-01-01', input = '' } = {}) => {
    const stamp = `${date}T12:00:00+00:00`;
    const env = { ...Object.fromEntries(inherited), GIT_AUTHOR_DATE: stamp, GIT_COMMITTER_DATE: stamp };
    const isolated = { ...env, GIT_CONFIG_NOSYSTEM: '1', GIT_CONFIG_GLOBAL: `${dir}/.git/no-config` };
    const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
    return execFileSync('git', [...identity, ...args], { cwd: dir, env: isolated, input, stdio: 'pipe' })
      .toString()
      .trim();
  };
  run(['init', '-q', '-b', 'main']);
  return {
    dir,
    run,
    git: (...args) => run(args),
    commit(files, { tag = '', date = undefined } = {}) {
      tree(files, dir);
      run(['add', '-A']);
      run(['commit', '-q', '--allow-empty', '-m', 'Edit'], { date });
      if (tag) run(['tag', tag]);
    },
  };
}
