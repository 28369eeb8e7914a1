import { RULES, type Rule, type Severity } from './rules.ts';

export interface Location {
  /** Relative to the content root with forward slashes, or `<ref>:<path>` for a file read from git. */
  readonly file: string;
  /** Lines and columns start at 1. */
  readonly line: number;
  readonly column: number;
}

export interface Problem extends Location {
  readonly rule: Rule;
  readonly severity: Severity;
  /** What is wrong, then what to do about it. */
  readonly message: string;
  readonly target?: string;
  readonly suggestion?: string;
}

export type Report = (problem: Problem) => void;

export function problem(
  rule: Rule,
  { file, line, column }: Location,
  message: string,
  details: Partial<Pick<Problem, 'severity' | 'target' | 'suggestion'>> = {},
): Problem {
  const { severity = RULES[rule].severity, target, suggestion } = details;
  return {
    rule,
    severity,
    file,
    line,
    column,
    ...(target !== undefined && { target }),
    message,
    ...(suggestion !== undefined && { suggestion }),
  };
}

export function startOf(file: string): Location {
  return { file, line: 1, column: 1 };
}

/** A mistake in the content that stops the reading of one file. The caller reports it and goes on. */
export class ContentError extends Error {
  readonly problem: Problem;

  constructor(found: Problem) {
    super(found.message);
    this.problem = found;
  }
}

/** Wrong usage or configuration: the command stops with exit code 2 and no stack trace. */
export class UsageError extends Error {
  readonly problems: readonly Problem[];

  constructor(message: string, problems: readonly Problem[] = []) {
    super(message);
    this.problems = problems;
  }
}

/** Runs `read`, turning a `ContentError` into a report so that one run can list every mistake. */
export function reporting<T>(report: Report, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ContentError)) throw error;
    report(error.problem);
    return undefined;
  }
}
