import type { Finding, Flow } from './change.ts';
import type { SchemaPair } from './schema-graph.ts';
import type { Step } from './structure.ts';

/** A finding, and where it was met. */
export interface Sighting {
  readonly finding: Finding;
  /** The nearest named schema above it, if there is one. */
  readonly schema?: string;
  /** From that schema, or else from the root: `.owner.tags[]`. */
  readonly path: string;
  /** The names of the fields that lead to it from the root, as far as a page has ids for them. */
  readonly fields: readonly string[];
}

interface Place extends Omit<Sighting, 'finding'> {
  readonly isInVariant: boolean;
}

/** No page shows fields deeper than this without a click, and short lists keep the walk cheap. */
const MAX_ANCHOR_DEPTH = 6;

/** Every finding that can be seen in `flow` from `root`, each by its shortest way. */
export function sightings(root: SchemaPair, flow: Flow): Sighting[] {
  const found: Sighting[] = [];
  const entered = new Set<SchemaPair>();
  const queue: [SchemaPair, Place][] = [[root, { path: '', fields: [], isInVariant: false }]];
  for (const [pair, arrival] of queue) {
    const isNew = !entered.has(pair);
    // Two fields that both switched from one schema to another are two changes, though they share a pair.
    if (!isNew && pair.name !== undefined) continue;
    entered.add(pair);
    const here = inSchema(arrival, pair.name);
    for (const finding of pair.findings) {
      if (flow in finding.effect) found.push({ ...advance(inSchema(here, finding.owner), finding.step), finding });
    }
    if (!isNew) continue;
    for (const { pair: next, step, flows, owner } of pair.edges) {
      if (!next.differs || !flows.includes(flow) || (next.name !== undefined && entered.has(next))) continue;
      queue.push([next, advance(inSchema(here, owner), step)]);
    }
  }
  return found;
}

function inSchema(place: Place, schema: string | undefined): Place {
  return schema === undefined ? place : { ...place, schema, path: '' };
}

function advance(place: Place, step: Step | undefined): Place {
  if (!step) return place;
  const hasId = step.kind === 'field' && !place.isInVariant && place.fields.length < MAX_ANCHOR_DEPTH;
  return {
    schema: place.schema,
    path: place.path + step.text,
    fields: hasId ? [...place.fields, step.text.slice(1)] : place.fields,
    isInVariant: place.isInVariant || step.kind === 'variant',
  };
}
