/** Terraform's version constraints, for releases without a pre-release suffix. */

type Version = readonly number[];

const CONDITION = /^(~>|>=|<=|!=|>|<|=)?\s*(\d+(?:\.\d+){0,2})$/;

const parse = (text: string): Version => text.split('.').map(Number);

function compare(a: Version, b: Version): number {
  return [0, 1, 2].map((i) => (a[i] ?? 0) - (b[i] ?? 0)).find((difference) => difference !== 0) ?? 0;
}

function meets(release: Version, condition: string): boolean | undefined {
  const [, operator = '=', number] = CONDITION.exec(condition.trim()) ?? [];
  if (!number) return undefined;
  const bound = parse(number);
  const order = compare(release, bound);
  if (operator === '~>') {
    // Releases of Terraform disagree about `~> 2`, so there is no one answer to give.
    if (bound.length === 1) return undefined;
    return order >= 0 && bound.slice(0, -1).every((part, i) => part === release[i]);
  }
  if (operator === '!=') return order !== 0;
  return operator.includes(order < 0 ? '<' : order > 0 ? '>' : '=');
}

/** Whether `constraint` accepts `release`, or `undefined` when the constraint cannot be read. */
export function accepts(constraint: string, release: string): boolean | undefined {
  const results = constraint.split(',').map((condition) => meets(parse(release), condition));
  return results.includes(undefined) ? undefined : results.every(Boolean);
}

export function verdict(constraint: string, release: string): 'yes' | 'no' | '?' {
  const result = accepts(constraint, release);
  if (result === undefined) return '?';
  return result ? 'yes' : 'no';
}
