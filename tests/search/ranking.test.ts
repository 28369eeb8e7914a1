import { describe, expect, it } from 'vitest';
import { mark } from '../../src/client/search/passage.ts';
import { parseQuery } from '../../src/client/search/query.ts';
import { rank } from '../../src/client/search/ranking.ts';
import { completions, corrected } from '../../src/client/search/spelling.ts';

const own = (id, score, exact?) => ({ id, score, exact, isOwn: true });
const other = (id, score, exact?) => ({ id, score, exact, isOwn: false });
const order = (query, items) =>
  rank(items, parseQuery(query))
    .map(({ id }) => id)
    .join('');

describe('ranking', () => {
  it('puts a name before a definition, and that before any score', () => {
    expect(order('ttl', [own('a', 90), own('b', 2, 'terms'), own('c', 1, 'names')])).toBe('cba');
  });

  it("puts the reader's product first among equals", () => {
    expect(order('install', [other('a', 9, 'names'), other('b', 8), own('c', 2), own('d', 1, 'names')])).toBe('dcab');
  });

  it("lifts another product's exact match into the top three", () => {
    expect(order('unseal', [own('a', 9), own('b', 8), own('c', 7), other('d', 1, 'names')])).toBe('adbc');
  });

  it('puts the two best pages that the sidebar calls so before a definition', () => {
    const aliases = [...'bcd'].map((id, n) => own(id, 4 - n, 'aliases'));
    expect(order('for_each', [own('a', 9, 'terms'), ...aliases])).toBe('bcad');
  });

  it('takes a plain word that many pages define as a topic', () => {
    const items = [own('a', 9), ...[...'bcde'].map((id, n) => own(id, 4 - n, 'terms'))];
    expect(order('token', items)).toBe('abcde');
    expect(order('token_ttl', items)).toBe('bcdea');
  });
});

describe('marking matches', () => {
  it.each([
    ['policies', 'One policy, (two Policies).', 'One [policy], (two [Policies]).'],
    ['bound_labels', 'bound to bound_labels=1', 'bound to [bound_labels]=1'],
    ['token', 'maxTokenAge or /v1/tokens/{id}', 'max[Token]Age or /v1/[tokens]/{id}'],
    ['cafe', 'Le café', 'Le [café]'],
    ['art', 'restart', 'restart'],
    ['配置', '如何配置服务器', '如何[配置]服务器'],
  ])('%s in %s', (query, text, marked) => {
    const runs = mark(text, parseQuery(query));
    expect(runs.map((run, index) => (index % 2 ? `[${run}]` : run)).join('')).toBe(marked);
  });
});

describe('spelling', () => {
  const known = ['policy', 'police', 'kubernetes', 'bound_labels', 'seal'];
  it.each([
    ['polciy', 'policy'],
    ['police kuberentes', 'police kubernetes'],
    ['bound_lables', 'bound_labels'],
    ['what is seel', 'what is seal'],
    ['sea', undefined],
    ['pottery', undefined],
  ])('%s', (typed, meant) => expect(corrected(parseQuery(typed), known)?.text).toBe(meant));

  it('finishes the last word only, and only if it is no word yet', () => {
    expect(completions(parseQuery('kube poli'), known)).toEqual(['kube policy', 'kube police']);
    expect(completions(parseQuery('seal'), [...known, 'sealant'])).toEqual([]);
  });
});
