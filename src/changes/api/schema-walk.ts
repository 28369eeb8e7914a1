import type { Finding, Flow } from './change.ts';
import type { SchemaPair } from './schema-graph.ts';
import type { Step } from './structure.ts';

/** A finding, and where it was met. */
export interface Sighting {
  readonly finding: Finding;
  readonly place: Place;
}

export interface Place {
  /** The nearest named schema above it, if there is one. */
  readonly schema?: string;
  /** From that schema, or else from the root: `.owner.tags[]`. */
  readonly path: string;
  /** The last step of the way from the root, and where that was taken. */
  readonly step?: Step;
  readonly from?: Place;
}

export const ROOT: Place = { path: '' };

/** Every finding that can be seen in `flow` from `root`, each by its shortest way. */
export function sightings(root: SchemaPair, flow: Flow): Sighting[] {
  const found: Sighting[] = [];
  const reached = new Set([root]);
  const look = (pair: SchemaPair, place: Place): void => {
    for (const finding of pair.findings) {
      if (finding.effect[flow] !== undefined) {
        found.push({ finding, place: advance(place, finding.owner ?? pair.name, finding.step) });
      }
    }
  };
  look(root, ROOT);
  const queue = [{ pair: root, place: ROOT }];
  for (const { pair, place } of queue) {
    for (const edge of pair.edges) {
      const isNew = !reached.has(edge.pair);
      // Two fields that both switched from one schema to another are two changes, though they share a pair.
      if ((!isNew && edge.pair.name !== undefined) || !edge.flows.includes(flow)) continue;
      const next = advance(place, edge.owner ?? pair.name, edge.step);
      look(edge.pair, next);
      if (!isNew) continue;
      reached.add(edge.pair);
      queue.push({ pair: edge.pair, place: next });
    }
  }
  return found;
}

/** `schema` is the named schema that the step is taken in, from which the path starts anew. */
function advance(from: Place, schema: string | undefined, step: Step | undefined): Place {
  const start = schema === undefined ? from.path : '';
  return { schema: schema ?? from.schema, path: start + (step?.text ?? ''), step, from };
}

/** The names of the fields that lead to a place, as far as a page's ids follow them: up to the first variant. */
export function fieldsTo(place: Place): string[] {
  let fields: string[] = [];
  for (let at: Place | undefined = place; at; at = at.from) {
    if (at.step?.kind === 'variant') fields = [];
    if (at.step?.kind === 'field') fields.push(at.step.text.slice(1));
  }
  return fields.reverse();
}
