import type { Operation } from '../../reference/openapi/model.ts';

/** Who writes a value: the client (`input`), or the API (`output`). A webhook's request is output. */
export type Flow = 'input' | 'output';
export const FLOWS: readonly Flow[] = ['input', 'output'];

/** Whether a difference breaks clients, for each flow that it can be seen in. */
export type Effect = { readonly [F in Flow]?: boolean };

export const HARMLESS: Effect = { input: false, output: false };
export const BREAKING: Effect = { input: true, output: true };
/** Fewer values are allowed: what a client sent may be refused, but it can still read all that it gets. */
export const NARROWED: Effect = { input: true, output: false };
export const WIDENED: Effect = { input: false, output: true };

export function effectOf(isNarrowed: boolean, isWidened: boolean): Effect {
  return { input: isNarrowed, output: isWidened };
}

/** A difference, before it is known what it is said of or where that is used. */
export interface Finding {
  /** The rest of a sentence: `was removed`. */
  readonly predicate: string;
  readonly effect: Effect;
  readonly isDeprecation?: boolean;
  /** The empty string is the only value that it allows or rules out. */
  readonly concernsOnlyEmpty?: boolean;
}

export interface Use {
  /** In the newer description, unless it was removed. */
  readonly operation: Operation;
  readonly breaking: boolean;
}

export interface Change {
  readonly kind: 'operation-added' | 'operation-removed' | 'deprecation' | 'other';
  readonly breaking: boolean;
  /** A sentence in which all text from the description is in Markdown code spans. */
  readonly message: string;
  /** The named schema that changed. */
  readonly schema?: string;
  /** Never empty; each operation once, those that break first. */
  readonly uses: readonly Use[];
  /** The place on the page of the first of them. */
  readonly anchor?: string;
}

/** `GET /v1/roles`. */
export function operationLabel({ method, path }: Pick<Operation, 'method' | 'path'>): string {
  return `${method} ${path}`;
}
