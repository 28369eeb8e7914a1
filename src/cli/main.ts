import { CommanderError } from 'commander';
import { describeProblem } from '../problems/describe.ts';
import { ContentError, UsageError } from '../problems/problem.ts';
import { createProgram } from './program.ts';

/** Runs one command and returns its exit code. A server goes on running after that. */
export async function main(args: readonly string[]): Promise<number> {
  // `portolan check | head` closes the pipe early, which is no failure.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
    });
  }
  let exitCode = 0;
  try {
    await createProgram((code) => {
      exitCode = code;
    }).parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    return explain(error);
  }
}

function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof UsageError) {
    for (const found of error.problems) console.error(describeProblem(found));
    if (!error.problems.some(({ message }) => message === error.message)) console.error(`error: ${error.message}`);
    return 2;
  }
  if (error instanceof ContentError) {
    console.error(describeProblem(error.problem));
    return 1;
  }
  const { syscall, code, message } = error as NodeJS.ErrnoException;
  if (syscall) console.error(`error: ${message}. ${REMEDIES[code ?? ''] ?? 'Check the path and its permissions.'}`);
  else console.error('Portolan failed through a fault of its own. Please report it with this trace:\n', error);
  return 1;
}

const REMEDIES: Readonly<Record<string, string>> = {
  ENOSPC: 'Free some disk space and try again.',
  EDQUOT: 'Free some disk space and try again.',
  EFBIG: 'Raise the limit on file size and try again.',
  EMFILE: 'Raise the limit on open files and try again.',
};
