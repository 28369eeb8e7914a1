export type Verdict = 'added' | 'removed';

/** How much a comparison has marked. */
export interface Tally {
  readonly words: Record<Verdict, number>;
  readonly lines: Record<Verdict, number>;
}

export const TAGS = { added: 'ins', removed: 'del' } as const;

export function emptyTally(): Tally {
  return { words: { added: 0, removed: 0 }, lines: { added: 0, removed: 0 } };
}
