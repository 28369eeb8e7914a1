import type { Api, Operation, Schema } from '../../reference/openapi/model.ts';
import { shortNames } from '../../reference/openapi/names.ts';
import { capitalize, code } from '../wording.ts';
import type { Change, Finding, Flow } from './change.ts';
import { SchemaGraph, type SchemaPair } from './schema-graph.ts';
import { fieldsTo, ROOT, type Sighting, sightings } from './schema-walk.ts';

/** A part of an operation that sentences can be about. */
export interface Subject {
  readonly operation: Operation;
  readonly flow: Flow;
  /** As in the middle of a sentence: "the request body". */
  readonly name: string;
  /** A body's schema may be shared without having a name, through a shared response. */
  readonly isBody?: boolean;
  /** As a path parameter is, whatever its schema allows. */
  readonly isNeverEmpty?: boolean;
  /** The id, on the operation's page, of the subject or of a field in it. */
  anchor(fields: readonly string[]): string | undefined;
}

type Statement = Pick<Change, 'kind' | 'message' | 'schema'>;

interface Entry extends Statement {
  /** Whether it breaks each operation that it concerns. */
  readonly uses: Map<Operation, boolean>;
  breaking: boolean;
  anchor?: string;
}

/** What a change belongs to: an operation, a named schema, or the unnamed schema of a body. */
type Holder = Operation | string | SchemaPair;

/** Collects the changes between two descriptions, and folds the sightings of one change into one entry. */
export class ChangeLog {
  readonly #graph: SchemaGraph;
  readonly #shortNames: ReadonlyMap<string, string>;
  readonly #entries: Entry[] = [];
  /** By holder, then by sentence. */
  readonly #held = new Map<Holder, Map<string, Entry>>();
  /** Hundreds of operations may meet one finding in a named schema, and its sentence is written only once. */
  readonly #told = new Map<Finding, { schema: string; path: string; entry: Entry }>();

  constructor(before: Api, after: Api) {
    this.#graph = new SchemaGraph(before, after);
    this.#shortNames = shortNames([...after.schemas.keys()]);
  }

  /** Records a whole sentence about an operation. */
  add(operation: Operation, change: Pick<Change, 'message' | 'breaking' | 'anchor'> & Partial<Statement>): void {
    const { message, breaking, kind = 'other', anchor } = change;
    const entry = this.#entry([operation], { kind, message });
    if (recordUse(entry, operation, breaking)) entry.anchor = anchor;
  }

  addFindings(subject: Subject, findings: Iterable<Finding>): void {
    for (const finding of findings) this.#addSighting(subject, { finding, place: ROOT }, [subject.operation]);
  }

  addSchemas(subject: Subject, before: Schema, after: Schema): void {
    const root = this.#graph.compare(before, after);
    const holders = subject.isBody ? [subject.operation, root] : [subject.operation];
    for (const sighting of sightings(root, subject.flow)) this.#addSighting(subject, sighting, holders);
  }

  /** Breaking changes first, and otherwise in the order that they were met. */
  changes(): Change[] {
    return breakingFirst(this.#entries).map((entry) => ({
      ...entry,
      uses: breakingFirst(Array.from(entry.uses, ([operation, breaking]) => ({ operation, breaking }))),
    }));
  }

  #addSighting(subject: Subject, { finding, place }: Sighting, holders: readonly Holder[]): void {
    if (finding.concernsOnlyEmpty && subject.isNeverEmpty) return;
    const entry =
      place.schema === undefined
        ? this.#entry(holders, statement(subject.name, place.path, finding))
        : this.#schemaEntry(place.schema, place.path, finding);
    const isFirst = recordUse(entry, subject.operation, finding.effect[subject.flow] ?? false);
    if (isFirst) entry.anchor = subject.anchor(fieldsTo(place));
  }

  #schemaEntry(schema: string, path: string, finding: Finding): Entry {
    const told = this.#told.get(finding);
    if (told?.schema === schema && told.path === path) return told.entry;
    const name = code(this.#shortNames.get(schema) ?? schema);
    const entry = this.#entry([schema], { ...statement(path ? name : `schema ${name}`, path, finding), schema });
    this.#told.set(finding, { schema, path, entry });
    return entry;
  }

  #entry(holders: readonly Holder[], said: Statement): Entry {
    const known = holders.map((holder) => this.#held.get(holder)?.get(said.message)).find(Boolean);
    const entry = known ?? { ...said, uses: new Map(), breaking: false };
    if (!known) this.#entries.push(entry);
    for (const holder of holders)
      this.#held.set(holder, (this.#held.get(holder) ?? new Map()).set(said.message, entry));
    return entry;
  }
}

/** Returns whether this use now comes first. */
function recordUse(entry: Entry, operation: Operation, breaking: boolean): boolean {
  const isFirst = entry.uses.size === 0 || (breaking && !entry.breaking);
  entry.uses.set(operation, breaking || (entry.uses.get(operation) ?? false));
  entry.breaking ||= breaking;
  return isFirst;
}

function statement(whole: string, path: string, { predicate, isDeprecation }: Finding): Statement {
  const part = path === '[]' ? 'each item' : path === '.*' ? 'each value' : `field ${code(path.replace(/^\./, ''))}`;
  const message = `${capitalize(path ? `${part} of ${whole}` : whole)} ${predicate}.`;
  return { kind: isDeprecation ? 'deprecation' : 'other', message };
}

function breakingFirst<T extends { readonly breaking: boolean }>(items: readonly T[]): T[] {
  return [...items.filter(({ breaking }) => breaking), ...items.filter(({ breaking }) => !breaking)];
}
