import { fieldAnchor } from '../fields/index.ts';
import type { Parameter } from './model.ts';

export function parameterAnchor(parameter: Pick<Parameter, 'in' | 'name'>): string {
  return fieldAnchor(parameter.in, [parameter.name]);
}

export function bodyAnchor(fields: readonly string[] = []): string {
  return fieldAnchor('body', fields);
}

export function responseAnchor(status: string, fields: readonly string[] = []): string {
  return fieldAnchor(`response-${fieldAnchor('', [status])}`, fields);
}

/** A field on the page of a named schema. */
export function schemaAnchor(fields: readonly string[] = []): string {
  return fieldAnchor('field', fields);
}

/** `anchor`, or the nearest of its parents that the page has: trees are cut at recursion and at their budget. */
export function existingAnchor(ids: readonly string[], anchor: string): string | undefined {
  for (let end = anchor.length; end > 0; end = anchor.lastIndexOf('.', end - 1)) {
    if (ids.includes(anchor.slice(0, end))) return anchor.slice(0, end);
  }
  return undefined;
}
