import { type Body, createBody, EMBED_SLOT } from '../catalog/body.ts';
import { nearest } from '../problems/nearest.ts';
import { type Problem, problem } from '../problems/problem.ts';
import type { ApiReference } from '../reference/generated.ts';
import type { Embed } from './document.ts';

/** Fills the slots of `<ApiOperation>` and `<ApiSchema>` from the APIs of the page's own version. */
export function withEmbeds(body: Body, embeds: readonly Embed[], apis: readonly ApiReference[]): Body {
  const [links, problems] = [[...body.links], [...body.problems]];
  const prefixes = new Set<string>();
  let { markdown } = body;
  const html = body.html.replace(EMBED_SLOT, (_, index: string) => {
    const embed = embeds[Number(index)] as Embed;
    const { kind, name, source } = embed;
    const api = apis.find((candidate) => namesIn(candidate, kind).has(name));
    if (!api) {
      problems.push(unknownName(embed, apis));
      return '';
    }
    let prefix = `${name.replace(/[^\w.-]+/g, '-')}:`;
    if (prefixes.has(prefix)) prefix += `${index}:`;
    prefixes.add(prefix);
    const embedded =
      kind === 'operation' ? api.embedOperation(name, links, prefix) : api.embedSchema(name, links, prefix);
    markdown = markdown.replace(source, () => embedded.markdown);
    return embedded.html;
  });
  return createBody({ ...body, html, markdown, links, problems, ids: undefined });
}

function namesIn(api: ApiReference, kind: Embed['kind']): ReadonlyMap<string, string> {
  return kind === 'operation' ? api.operations : api.schemas;
}

function unknownName({ kind, name, at }: Embed, apis: readonly ApiReference[]): Problem {
  const names = apis.flatMap((api) => [...namesIn(api, kind).keys()]);
  const suggestion =
    nearest(name, names) ?? names.find((known) => name && known.toLowerCase().endsWith(name.toLowerCase()));
  const usual = apis.length
    ? `Use ${kind === 'operation' ? 'an operationId' : 'a schema name'} from the description.`
    : 'Add an API description to it.';
  const message = `This version has no API ${kind} "${name}". ${suggestion ? `Did you mean "${suggestion}"?` : usual}`;
  return problem('unknown-api-name', at, message, { target: name, suggestion });
}
