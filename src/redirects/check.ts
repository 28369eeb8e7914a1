import type { Version } from '../catalog/model.ts';
import { parseVersionName, sectionIdOf } from '../catalog/urls.ts';
import { missingAnchor } from '../links/anchors.ts';
import type { Trace } from '../links/links.ts';
import { linkSeverity } from '../links/severity.ts';
import { type Advice, createAdviser } from '../links/suggest.ts';
import { after } from '../links/target.ts';
import type { Site } from '../pipeline/site.ts';
import { type Problem, problem } from '../problems/problem.ts';
import { enumerateRedirects, type Redirect } from './enumerate.ts';
import { references } from './pattern.ts';
import type { RedirectRule } from './rule.ts';
import { sampleRedirects } from './sample.ts';

/** A problem for each rule that leads nowhere. A pattern is sound if any path that it matches arrives. */
export function checkRedirects(site: Site): Problem[] {
  const adviser = createAdviser(site);
  const byRule = Map.groupBy(enumerateRedirects(site), ({ rule }) => rule);

  function fault(rule: RedirectRule, version: Version, end: Trace): (Advice & { text: string }) | undefined {
    const lead = `The redirect from "${rule.source}"`;
    if (end.outcome === 'loop') return { text: `${lead} goes round in a circle.`, remedy: 'End it at a page.' };
    const isPattern = references(rule.destination, rule.pattern.keys).length > 0;
    const last = end.via.at(-1);
    const fixLater = last && { remedy: `Correct this rule, or the one at ${last.at.file}:${last.at.line}.` };
    if (end.outcome !== 'found') {
      if (isPattern)
        return {
          text: `${lead} leads to no page: none matches "${rule.destination}".`,
          remedy: 'Correct the destination, or remove the rule.',
        };
      const { suggestion } = adviser.forMissing(rule.destination, { version }, end);
      const text = `${lead} leads to "${last ? end.href : rule.destination}", which does not exist.`;
      return { text, ...(fixLater ?? { remedy: 'Correct the destination, or remove the rule.', suggestion }) };
    }
    const id = end.page && missingAnchor(end.page, end.fragment);
    if (!end.page || !id) return undefined;
    const text = `${lead} leads to ${end.page.url}, which has no anchor "#${id}".`;
    return { text, ...(fixLater ?? adviser.forAnchor(rule.destination, end.page, id)) };
  }

  return site.redirects.rules.flatMap((rule) => {
    const known = byRule.get(rule) ?? (rule.pattern.keys.length > 0 ? sampleRedirects(site, rule) : []);
    const cases = known.filter((redirect) => redirect.end.outcome === 'found' || !isInUnbuiltVersion(redirect));
    const faults = cases.map(({ version, end }) => fault(rule, version, end));
    const [first] = faults;
    if (!first || faults.includes(undefined)) return [];
    const severity = linkSeverity(site.catalog.config, 'broken-redirect', cases[0]?.version);
    const details = { severity, target: rule.destination, suggestion: first.suggestion };
    return severity ? problem('broken-redirect', rule.at, `${first.text} ${first.remedy}`, details) : [];
  });
}

/** The newest file keeps rules for every release, including those that this site leaves out. */
export function isInUnbuiltVersion({ version, path }: Redirect): boolean {
  const [next = ''] = (after(sectionIdOf(version, path), path) ?? '').split('/');
  return parseVersionName(next) !== undefined;
}
