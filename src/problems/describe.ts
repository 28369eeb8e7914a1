import { type Problem, problem, startOf, type UsageError } from './problem.ts';
import { fullMessage, placeOf, printable } from './report/wording.ts';
import { isLinkRule } from './rules.ts';

/** Whether a problem keeps the previous site in place. A site with broken links is still worth writing. */
export function isFatal({ severity, rule }: Problem): boolean {
  return severity === 'error' && !isLinkRule(rule);
}

export function describeProblem(found: Problem): string {
  return printable(`${placeOf(found)}: ${found.severity}: ${fullMessage(found)}`);
}

/** At least one problem, for where only problems can be shown. */
export function usageProblems({ problems, message }: UsageError): readonly Problem[] {
  return problems.length > 0 ? problems : [problem('invalid-config', startOf('.'), message)];
}
