import type { Page } from '../../catalog/model.ts';
import { latestOf, versionLabel } from '../../catalog/urls.ts';
import { escapeHtml } from '../../html/escape.ts';
import { hrefOf } from '../places.ts';
import type { Shell } from '../shell.ts';

export function versionBanner(page: Page, { config, links }: Shell): string {
  const { version } = page;
  if (version.isLatest) return '';
  const { versions } = version.product;
  const latest = latestOf(version.product);
  const isAhead = versions.indexOf(version) < versions.indexOf(latest);
  const kind = version.prerelease ? 'a pre-release' : isAhead ? 'an unreleased version' : 'an older version';
  const counterpart = links.counterpart(page, latest);
  const link = `<a href="${hrefOf(config.base, counterpart.page)}">latest version, ${escapeHtml(latest.name)}</a>`;
  const advice = counterpart.relation === 'parent' ? `It is not in the ${link}.` : `See it in the ${link}.`;
  const reading = `This page is for <b>${escapeHtml(versionLabel(version))}</b>, ${kind}.`;
  return `<aside class="version-banner" aria-label="Version notice">${reading} ${advice}</aside>`;
}
