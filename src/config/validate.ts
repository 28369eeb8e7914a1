import { z } from 'zod';
import { type Data, type DataPath, isRecord } from '../files/data.ts';
import { nearest } from '../problems/nearest.ts';
import { type Problem, problem, UsageError } from '../problems/problem.ts';
import { configSchema } from './schema.ts';

type JsonSchema = z.core.JSONSchema.JSONSchema;

/** Checks the configuration, reporting every mistake at the line where it was written. */
export function validateConfig({ value, locate }: Data): z.output<typeof configSchema> {
  const result = configSchema.safeParse(value ?? {});
  if (result.success) return result.data;
  const problems = result.error.issues.flatMap((issue): Problem[] => {
    const path = issue.path as DataPath;
    if (issue.code === 'unrecognized_keys') return issue.keys.map((key) => unknownKey(key, path, locate));
    const cause = (issue.code === 'invalid_key' ? (issue.issues[0] ?? issue) : issue).message;
    const subject = path.length ? `"${path.join('.')}"` : 'The configuration';
    const message = `${subject} cannot be used. ${sentence(cause.replace(/^Invalid (?:input|option): /, ''))}`;
    return [problem('invalid-config', locate(path), message)];
  });
  throw new UsageError('The configuration has mistakes.', problems);
}

function unknownKey(key: string, path: DataPath, locate: Data['locate']): Problem {
  const known = keysAt(path);
  const suggestion = nearest(key, known);
  const remedy = suggestion ? `Did you mean "${suggestion}"?` : `The keys here are ${known.join(', ')}.`;
  const target = [...path, key].join('.');
  const at = locate([...path, key], 'key');
  return problem('invalid-config', at, `Unknown key "${target}". ${remedy}`, { target, suggestion });
}

function keysAt(path: DataPath): string[] {
  const unwrap = (schema: unknown): JsonSchema => {
    const found = (isRecord(schema) ? schema : {}) as JsonSchema;
    return found.anyOf ? unwrap(found.anyOf[0]) : found;
  };
  let schema = unwrap(z.toJSONSchema(configSchema, { io: 'input', unrepresentable: 'any' }));
  for (const step of path) schema = unwrap(schema.properties?.[step] ?? schema.items ?? schema.additionalProperties);
  return schema.properties ? Object.keys(schema.properties) : (unwrap(schema.propertyNames).enum ?? []).map(String);
}

function sentence(text: string): string {
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
}
