// Shorthand for the API descriptions that the tests compare.

export const string = { type: 'string' };
export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
export const object = (properties, required = undefined) => ({ type: 'object', properties, required });
export const json = (schema) => ({ content: { 'application/json': { schema } } });
export const ok = (schema = undefined) => ({ 200: { description: 'Done', ...(schema && json(schema)) } });
export const takes = (schema) => ({ post: { requestBody: json(schema), responses: ok() } });
export const returns = (schema) => ({ get: { responses: ok(schema) } });

export function description(paths, schemas = {}, { components = {}, ...rest } = {}) {
  return {
    openapi: '3.1.0',
    info: { title: 'Pets', version: '1' },
    paths,
    components: { schemas, ...components },
    ...rest,
  };
}
