import { bundledLanguagesInfo } from 'shiki/langs';

const ALIASES: Readonly<Record<string, readonly string[]>> = {
  shellsession: ['shell-session', 'shell-session#', 'sell-session', 'sh-session', 'terminal'],
  shellscript: ['shell-script', 'env', '/bin/bash', 'curl'],
  hcl: ['hcl2', 'sentinel'],
  go: ['golang'],
  diff: ['patch'],
  text: ['log', 'txt', 'plain', 'plaintext', 'plain-text', 'ebnf', 'rego'],
};

const LANGUAGES: ReadonlyMap<string, string> = new Map([
  ...bundledLanguagesInfo.flatMap(({ id, aliases = [] }) => [id, ...aliases].map((name) => [name, id] as const)),
  ...Object.entries(ALIASES).flatMap(([id, names]) => names.map((name) => [name, id] as const)),
]);

/** Shiki's id for what an author wrote after a fence. An unknown language is `text`. */
export function languageId(written: string): string {
  return LANGUAGES.get(written.toLowerCase()) ?? 'text';
}

/** What readers call a language, for the label of its tab. */
export function languageLabel(written: string): string {
  const id = languageId(written);
  if (id === 'hcl') return /^sentinel$/i.test(written) ? 'Sentinel' : 'HCL';
  if (id === 'shellsession') return 'Shell';
  return bundledLanguagesInfo.find((language) => language.id === id)?.name ?? (written || 'Text');
}
