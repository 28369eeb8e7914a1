import { spawn } from 'node:child_process';

export class GitError extends Error {
  /** Git itself could not be started. */
  readonly isMissing: boolean;

  constructor(message: string, isMissing = false) {
    super(message);
    this.isMissing = isMissing;
  }
}

/** A partial clone would otherwise fetch the objects that it lacks, and a build stays off the network. */
const OPTIONS = ['--no-optional-locks', '--literal-pathspecs', '-c', 'protocol.allow=never'];

/** Hooks and CI set `GIT_DIR` and the like for another repository. Settings stay, for `safe.directory`. */
function environment(): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(([name]) => !/^GIT_(?!CONFIG_|EXEC_PATH$)/i.test(name));
  return { ...Object.fromEntries(kept), GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: '', LC_ALL: 'C' };
}

/** Runs git in `dir` and yields its output as it comes. Throws a `GitError` if it fails. */
export async function* streamGit(dir: string, args: readonly string[], input = ''): AsyncGenerator<Buffer> {
  const child = spawn('git', ['-C', dir, ...OPTIONS, ...args], { env: environment(), windowsHide: true });
  let complaint = '';
  child.stderr.on('data', (chunk) => {
    complaint += chunk;
  });
  const failure = new Promise<GitError | undefined>((resolve) => {
    child.on('error', (error: NodeJS.ErrnoException) => resolve(new GitError(error.message, error.code === 'ENOENT')));
    child.on('close', (code) => resolve(code === 0 ? undefined : new GitError(reasonIn(complaint))));
  });
  // Git may exit before it has read everything, and its exit code then tells why.
  child.stdin.on('error', () => {}).end(input);
  try {
    yield* child.stdout;
    const error = await failure;
    if (error) throw error;
  } finally {
    child.kill();
  }
}

export async function runGit(dir: string, args: readonly string[], input?: string): Promise<string> {
  return Buffer.concat(await Array.fromAsync(streamGit(dir, args, input))).toString();
}

function reasonIn(complaint: string): string {
  return /^(?:fatal|error): (.*)/m.exec(complaint)?.[1] ?? (complaint.trim() || 'git stopped unexpectedly');
}
