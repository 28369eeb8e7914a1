import { createRequire } from 'node:module';
import type { LanguageRegistration, RegexEngine, ShikiPrimitive } from 'shiki';
import { escapeCode } from './json.ts';
import { type TokenKind, token } from './styles.ts';

const SCOPES: Readonly<Record<TokenKind | 'plain', string>> = {
  keyword: 'keyword, storage, variable.language, markup.heading',
  string: 'string, markup.inline.raw',
  constant: 'constant, support.constant, variable.other.constant',
  comment: 'comment, punctuation.definition.comment, punctuation.separator.prompt',
  function: 'entity.name.function, support.function, entity.name.command, meta.diff.range',
  property:
    'support.type.property-name, entity.name.tag, entity.other.attribute-name, variable.declaration variable.other.readwrite, meta.mapping.key, constant.other.option, variable.other.normal',
  type: 'entity.name.type, entity.name.class, entity.name.section, support.type, support.class',
  inserted: 'markup.inserted',
  deleted: 'markup.deleted',
  plain: 'keyword.operator, string.unquoted.argument, meta.interpolation, meta.template.expression',
};

/** A minified line would take a grammar seconds, and gain nothing from colour. */
const LONGEST_LINE = 2000;

export type Tokenise = (code: string, language: string) => string;

/** Shiki with a theme whose colours only number the kinds of token. Each grammar loads when it is first needed. */
export function createTokeniser(engine: RegexEngine): Tokenise {
  const load = createRequire(import.meta.url);
  const kinds = new Map(
    Object.keys(SCOPES).map((kind, index) => [`#${`${index + 1}`.padStart(6, '0')}`, kind as TokenKind | 'plain']),
  );
  const settings = Array.from(kinds, ([foreground, kind]) => ({
    scope: SCOPES[kind].split(', '),
    settings: { foreground },
  }));
  const core = load('shiki/core') as typeof import('shiki/core');
  const shiki: ShikiPrimitive = core.createShikiPrimitive({
    engine,
    langs: [],
    themes: [{ name: 'kinds', fg: '#000000', settings }],
  });
  const loaded = new Set<string>();

  return (code, lang) => {
    if (!loaded.has(lang)) {
      shiki.loadLanguageSync((load(`shiki/langs/${lang}.mjs`) as { default: LanguageRegistration[] }).default);
      loaded.add(lang);
    }
    // A time limit would make the output depend on how busy the machine is.
    const options = { lang, theme: 'kinds', tokenizeTimeLimit: 0, tokenizeMaxLineLength: LONGEST_LINE };
    const lines = core.codeToTokensBase(shiki, code, options).map((tokens) => {
      let html = '';
      for (const { content, color = '' } of tokens) {
        const kind = kinds.get(color) ?? 'plain';
        html += kind === 'plain' ? escapeCode(content) : token(kind, escapeCode(content));
      }
      return html;
    });
    return lines.join('\n');
  };
}
