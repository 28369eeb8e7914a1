import { counted } from '../../html/counted.ts';
import type { Operation } from '../../reference/openapi/model.ts';
import { listOf } from '../wording.ts';
import type { Change } from './change.ts';

/** Changes that concern the same operations. */
export interface Topic {
  readonly operations: readonly Operation[];
  readonly changes: readonly Change[];
}

export interface Chapter {
  readonly id: 'breaking' | 'new-operations' | 'deprecations' | 'other';
  readonly title: string;
  readonly topics: readonly Topic[];
}

const TITLES = {
  breaking: 'Breaking changes',
  'new-operations': 'New operations',
  deprecations: 'Deprecations',
  other: 'Other changes',
} as const;

/** Arranges changes for reading, the same way on a page and in a terminal: no sentence twice in a chapter. */
export function outlineOf(changes: readonly Change[]): Chapter[] {
  const byChapter = Map.groupBy(changes, chapterOf);
  return (Object.keys(TITLES) as Chapter['id'][]).flatMap((id) => {
    const members = byChapter.get(id);
    return members ? [{ id, title: TITLES[id], topics: topicsOf(members) }] : [];
  });
}

export function summaryOf(changes: readonly Change[]): string {
  const byChapter = Map.groupBy(changes, chapterOf);
  const amount = (id: Chapter['id'], noun: string) => {
    const members = byChapter.get(id);
    return members ? [counted(members.length, noun)] : [];
  };
  if (changes.length === 0) return 'no changes';
  return listOf([
    amount('breaking', 'breaking change')[0] ?? 'no breaking changes',
    ...amount('new-operations', 'new operation'),
    ...amount('deprecations', 'deprecation'),
    ...amount('other', 'other change'),
  ]);
}

function chapterOf({ breaking, kind }: Change): Chapter['id'] {
  if (breaking) return 'breaking';
  return kind === 'operation-added' ? 'new-operations' : kind === 'deprecation' ? 'deprecations' : 'other';
}

function topicsOf(changes: readonly Change[]): Topic[] {
  const merged = Array.from(Map.groupBy(changes, ({ message }) => message).values(), together);
  const numbers = new Map<Operation, number>();
  const numberOf = (operation: Operation) => numbers.get(operation) ?? numbers.set(operation, numbers.size).size - 1;
  const audienceOf = (change: Change) => affectedBy(change).map(numberOf).sort().join();
  return Array.from(Map.groupBy(merged, audienceOf).values(), (members) => ({
    operations: affectedBy(members[0] as Change),
    changes: members,
  }));
}

function together(same: readonly Change[]): Change {
  const first = same[0] as Change;
  const message =
    same.length > 1 ? first.message.replace(/^The (operation|webhook) was/, 'These $1s were') : first.message;
  return { ...first, message, uses: same.flatMap(({ uses }) => uses) };
}

/** Under "Breaking changes", an operation that the change does not break would only alarm. */
function affectedBy({ breaking, uses }: Change): Operation[] {
  return uses.filter((use) => use.breaking === breaking).map(({ operation }) => operation);
}
