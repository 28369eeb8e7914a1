const STRING = String.raw`"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|${'`'}(?:[^${'`'}\\]|\\[^])*${'`'}`;
const BRACE_OR_SKIPPED = new RegExp(String.raw`[{}]|\/\*[^]*?\*\/|(?<!\w)(?:${STRING})`, 'g');
const TOKEN = new RegExp(String.raw`\s*(${STRING}|-?\d+(?:\.\d+)?(?![\w.])|[A-Za-z_$][\w$]*|[[\]{}:,])`, 'y');
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', '\n': '' };

/** Bounds the search for a closing brace, so that a page of stray ones does not take quadratic time. */
const LONGEST_EXPRESSION = 200_000;
const DEEPEST_EXPRESSION = 50;

/** The offset just past the brace that closes the one at `start`. */
export function expressionEnd(source: string, start: number): number | undefined {
  const window = source.slice(start, start + LONGEST_EXPRESSION);
  let depth = 0;
  BRACE_OR_SKIPPED.lastIndex = 0;
  for (let match = BRACE_OR_SKIPPED.exec(window); match; match = BRACE_OR_SKIPPED.exec(window)) {
    if (match[0] === '{' && ++depth > DEEPEST_EXPRESSION) break;
    if (match[0] === '}' && --depth === 0) return start + match.index + 1;
  }
  return undefined;
}

const NOT_LITERAL = Symbol('not a literal');

/** The value of a string, number, boolean, or an array or object of those, without running anything. */
export function parseLiteral(source: string): { value: unknown } | undefined {
  let position = 0;
  const next = (): string => {
    TOKEN.lastIndex = position;
    const token = TOKEN.exec(source)?.[1] ?? '';
    if (token) position = TOKEN.lastIndex;
    return token;
  };
  const readList = (closer: string, readItem: (token: string) => unknown): unknown[] | typeof NOT_LITERAL => {
    const items: unknown[] = [];
    for (let token = next(); token !== closer; token = next()) {
      if (items.push(readItem(token)) && items.at(-1) === NOT_LITERAL) return NOT_LITERAL;
      const after = next();
      if (after === closer) break;
      if (after !== ',') return NOT_LITERAL;
    }
    return items;
  };
  const read = (token: string, depth: number): unknown => {
    if (depth > DEEPEST_EXPRESSION) return NOT_LITERAL;
    if (token === '[') return readList(']', (item) => read(item, depth + 1));
    if (token !== '{') return scalar(token);
    const entries = readList('}', (key) => {
      const value = next() === ':' ? read(next(), depth + 1) : NOT_LITERAL;
      return value === NOT_LITERAL ? value : [/^["']/.test(key) ? scalar(key) : key, value];
    });
    return entries === NOT_LITERAL ? entries : Object.fromEntries(entries as [string, unknown][]);
  };
  const value = read(next(), 0);
  return value === NOT_LITERAL || source.slice(position).trim() ? undefined : { value };
}

function scalar(token: string): unknown {
  if (/^(?:true|false|null)$/.test(token)) return JSON.parse(token);
  if (/^-?\d/.test(token)) return Number(token);
  if (!/^["'`]/.test(token) || (token[0] === '`' && /(?<!\\)\$\{/.test(token))) return NOT_LITERAL;
  return token
    .slice(1, -1)
    .replace(/\\(?:u([\da-fA-F]{4})|x([\da-fA-F]{2})|([\s\S]))/g, (_, long?: string, short?: string, other?: string) =>
      other ? (ESCAPES[other] ?? other) : String.fromCharCode(Number.parseInt(long ?? short ?? '', 16)),
    );
}

const STATEMENT =
  /import\s+(?:["']|(?:[\w$]+\s*,?\s*)?(?:\*\s*as\s+[\w$]+\s+|\{[^{}]*\}\s*)?from\s*["'])|export\s+(?:(?:const|let|var)\s+(?:[\w$]+\s*=|[[{])|(?:async\s+)?function\b[\s*]*[\w$]*\s*\(|class\s+[A-Z]|default\s+(?:function|[A-Z(])|\{|\*\s)/y;
const BRACKET_OR_GAP = new RegExp(
  String.raw`[[\]{}()]|\n(?=[ \t]*\n)|\/\*[^]*?\*\/|(?<!\S)\/\/.*|(?<!\w)(?:${STRING})`,
  'g',
);

/** Where the `import` or `export` block at `start` ends. Prose that opens with one of those words is no block. */
export function moduleBlockEnd(source: string, start: number): number | undefined {
  STATEMENT.lastIndex = start;
  if (!STATEMENT.test(source)) return undefined;
  let depth = 0;
  BRACKET_OR_GAP.lastIndex = start;
  for (let match = BRACKET_OR_GAP.exec(source); match; match = BRACKET_OR_GAP.exec(source)) {
    if (match[0] === '\n' && depth <= 0) return match.index;
    if ('[{('.includes(match[0])) depth++;
    else if (']})'.includes(match[0])) depth--;
  }
  return source.length;
}

const PLAIN_CONSTANT = new RegExp(
  String.raw`^export const ([\w$]+) *= *(${STRING}|[\d.]+);?[ \t]*$(?!\s*[^\w\s/])`,
  'gm',
);

/** The exported constants that are one string or number. */
export function plainConstants(code: string): Map<string, unknown> {
  return new Map(
    Array.from(code.matchAll(PLAIN_CONSTANT), ([, name = '', value = '']) => [name, parseLiteral(value)?.value]),
  );
}
