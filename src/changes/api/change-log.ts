import type { Api, Operation, Schema } from '../../reference/openapi/model.ts';
import { shortNames } from '../../reference/openapi/names.ts';
import { capitalize, code } from '../wording.ts';
import type { Change, Finding, Flow, Use } from './change.ts';
import { SchemaGraph, type SchemaPair } from './schema-graph.ts';
import { type Sighting, sightings } from './schema-walk.ts';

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

interface Entry extends Omit<Change, 'breaking' | 'uses'> {
  readonly uses: Map<Operation, Use>;
}

/** What a change belongs to: an operation, a named schema, or the unnamed schema of a body. */
type Holder = Operation | string | SchemaPair;

/** Collects the changes between two descriptions, and folds the sightings of one change into one entry. */
export class ChangeLog {
  readonly #graph: SchemaGraph;
  readonly #shortNames: ReadonlyMap<string, string>;
  /** By holder, then by sentence. */
  readonly #entries = new Map<Holder, Map<string, Entry>>();
  readonly #inOrder: Entry[] = [];
  readonly #walks = { input: new Map<SchemaPair, Sighting[]>(), output: new Map<SchemaPair, Sighting[]>() };
  readonly #schemaEntries = new Map<Finding, Map<string, Entry>>();

  constructor(before: Api, after: Api) {
    this.#graph = new SchemaGraph(before, after);
    this.#shortNames = shortNames([...after.schemas.keys()]);
  }

  /** Records a whole sentence about an operation. */
  add(
    operation: Operation,
    change: Pick<Change, 'message' | 'breaking'> & Partial<Pick<Change & Use, 'kind' | 'anchor'>>,
  ) {
    const { message, breaking, kind = 'other', anchor } = change;
    use(this.#entry([operation], { kind, message }), operation, breaking, () => anchor);
  }

  addFindings(subject: Subject, findings: Iterable<Finding>): void {
    for (const finding of findings) this.#addSighting(subject, { finding, path: '', fields: [] }, []);
  }

  addSchemas(subject: Subject, before: Schema, after: Schema): void {
    const root = this.#graph.compare(before, after);
    if (!root.differs) return;
    const walks = this.#walks[subject.flow];
    const found = walks.get(root) ?? sightings(root, subject.flow);
    if (root.name !== undefined) walks.set(root, found);
    for (const sighting of found) this.#addSighting(subject, sighting, subject.isBody ? [root] : []);
  }

  /** Breaking changes first, and otherwise in the order that they were met. */
  changes(): Change[] {
    return breakingFirst(
      this.#inOrder.map((entry) => {
        const uses = breakingFirst([...entry.uses.values()]);
        return { ...entry, uses, breaking: uses.some(({ breaking }) => breaking) };
      }),
    );
  }

  #addSighting(subject: Subject, sighting: Sighting, sharedBy: readonly Holder[]): void {
    const { finding, schema, path, fields } = sighting;
    if (finding.concernsOnlyEmpty && subject.isNeverEmpty) return;
    const entry =
      schema === undefined
        ? this.#entry([subject.operation, ...sharedBy], {
            kind: kindOf(finding),
            message: sentence(subject.name, path, finding),
          })
        : this.#schemaEntry(schema, path, finding);
    use(entry, subject.operation, finding.effect[subject.flow] ?? false, () => subject.anchor(fields));
  }

  /** Hundreds of operations may meet the same finding, and its sentence is written for the first only. */
  #schemaEntry(schema: string, path: string, finding: Finding): Entry {
    const known = this.#schemaEntries.get(finding) ?? new Map<string, Entry>();
    const place = path ? schema + path : schema;
    let entry = known.get(place);
    if (!entry) {
      const name = code(this.#shortNames.get(schema) ?? schema);
      const message = sentence(path ? name : `schema ${name}`, path, finding);
      entry = this.#entry([schema], { kind: kindOf(finding), message, schema });
      this.#schemaEntries.set(finding, known.set(place, entry));
    }
    return entry;
  }

  #entry(holders: readonly Holder[], change: Omit<Entry, 'uses'>): Entry {
    const known = holders.map((holder) => this.#entries.get(holder)?.get(change.message)).find(Boolean);
    const entry = known ?? { ...change, uses: new Map() };
    if (!known) this.#inOrder.push(entry);
    for (const holder of holders) {
      this.#entries.set(holder, (this.#entries.get(holder) ?? new Map()).set(change.message, entry));
    }
    return entry;
  }
}

function use({ uses }: Entry, operation: Operation, breaking: boolean, anchor: () => string | undefined): void {
  const known = uses.get(operation);
  if (!known || (breaking && !known.breaking)) uses.set(operation, { operation, breaking, anchor: anchor() });
}

function sentence(whole: string, path: string, { predicate }: Finding): string {
  const part = path === '[]' ? 'each item' : path === '.*' ? 'each value' : `field ${code(path.replace(/^\./, ''))}`;
  return `${capitalize(path ? `${part} of ${whole}` : whole)} ${predicate}.`;
}

function kindOf({ isDeprecation }: Finding): Change['kind'] {
  return isDeprecation ? 'deprecation' : 'other';
}

function breakingFirst<T extends { readonly breaking: boolean }>(items: T[]): T[] {
  return items.sort((a, b) => Number(b.breaking) - Number(a.breaking));
}
