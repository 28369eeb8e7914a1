import { beforeAll, expect, it } from 'vitest';
import { axeViolations, describeInBrowser, PHONE, scrollsSideways, serve, useBrowser } from '../support/browser.ts';
import { build } from '../support/site.ts';
import { description, object, returns, string } from './descriptions.ts';

const filler = Array.from({ length: 8 }, (_, index) => `Paragraph ${index} says the same in every version.`).join(
  '\n\n',
);
const lines = (middle) =>
  Array.from({ length: 25 }, (_, index) => (index === 12 ? middle : `line_${index} = ${index}`)).join('\n');

const older = `# Guide

The agent listens on port 8200 and **never** retries, as [the notes](./notes.md) say.

This paragraph is dropped entirely.

1. Download the archive.
2. Verify its checksum.
3. Start the agent.

| Name | Legacy | Default |
|---|---|---|
| ttl | yes | 30s |
| mode | no | fast |

Tokens expire after one hour of silence.

## Stable

${filler}

## Buried

${filler}

## Configure

\`\`\`hcl
${lines('timeout = 30')}
\`\`\`

<Tabs>
<Tab heading="CLI">

Run the ~~script~~ command.

</Tab>
<Tab heading="API">

Send a request to the old endpoint.

</Tab>
</Tabs>
`;

const newer = older
  .replace('8200 and **never** retries', '9200\nand retries')
  .replace('This paragraph is dropped entirely.\n', '')
  .replace('2. Verify its checksum.\n', '')
  .replace(/\| Name.*fast \|/s, '| Name | Default |\n|---|---|\n| ttl | 60s |\n| size | 4 |\n| mode | fast |')
  .replace('Tokens expire after one hour', '~> Tokens expire after one day')
  .replace('timeout = 30', 'timeout = 60')
  .replace('old endpoint.', 'new endpoint.\n\n-> Show `<img src=x onerror=alert(1)>` as text.');

const api = (fields) =>
  description({ '/pets': { get: { operationId: 'listPets', tags: ['Pets'], ...returns(object(fields)).get } } });
const described = { ...string, description: 'Set by the server when the pet is created.' };

describeInBrowser('comparing a page', () => {
  const browser = useBrowser();
  let site;
  beforeAll(async () => {
    const story = (end) => `# Story\n\n${filler}\n\nThe ${end}.`;
    const files = {
      'v1.x/notes.md': '# Notes',
      'v1.x/openapi.json': api({ id: string, owner: object({ created: described }) }),
      'v2.x/guide.md': older,
      'v2.x/tale.md': story('end'),
      'v3.x/guide.md': newer.replaceAll(' says ', '\nsays '),
      'v3.x/story.md': story('finish'),
      'v4.x/guide.md': newer,
      'v4.x/openapi.json': api({ id: string, owner: object({ updated: described }) }),
    };
    site = await serve((await build(files, ['--base', '/manual', '--links', 'off'])).out);
    return site.close;
  });

  const settled = (page) => page.locator('.compare-bar p', { hasText: /\S/, hasNotText: 'Comparing' }).waitFor();
  const open = async (url, options = {}) => {
    const page = await browser.open(site.at(url), options);
    await settled(page);
    return page;
  };
  const texts = async (page, selector) =>
    (await page.locator(`main ${selector}`).allTextContents()).map((text) => text.trim());
  const status = (page) => page.locator('.compare-bar [role=status]').innerText();

  it('opens from the switcher, and marks words, items, cells and lines in place', async () => {
    const page = await browser.open(site.at('/guide/'));
    await page.locator('.versions summary').click();
    await page.getByRole('link', { name: 'Compare with v2.x' }).click();
    await settled(page);
    expect(page.url()).toBe(site.at('/guide/?compare=v2.x'));
    expect(await status(page)).toMatch(/Changes from v2.x to v4.x.*1 code line added.*1 code line removed/s);
    expect(await texts(page, '[data-content] > p del')).toEqual([
      '8200',
      'never',
      'This paragraph is dropped entirely.',
    ]);
    expect(await texts(page, '[data-content] > p ins')).toEqual(['9200']);
    expect(await texts(page, 'ol > li[data-change=removed]')).toEqual(['Verify its checksum.']);
    expect(await page.locator('main ol > li').evaluateAll((items) => items.map((item) => item.value))).toEqual([
      1, 2, 2,
    ]);
    expect(await texts(page, 'tr > :nth-child(2) del')).toEqual(['Legacy', 'yes', 'no']);
    expect(await texts(page, 'tr > :nth-child(3) ins')).toEqual(['60s', '4']);
    expect(await texts(page, '.alert-warning :is(del, ins)')).toEqual(['hour', 'day']);
    expect(await texts(page, '.tab del')).toEqual(['old']);
    expect(await texts(page, 'pre :is(del, ins)')).toEqual(['timeout = 30', 'timeout = 60']);
    expect(await page.locator('main .tab ins', { hasText: '<img src=x' }).isVisible()).toBe(true);
  });

  it('runs from older to newer whichever page it is opened on', async () => {
    const page = await open('/v2.x/guide/?compare=v4.x');
    expect(await status(page)).toContain('Changes from v2.x to v4.x');
    expect(await texts(page, '[data-content] > p ins')).toEqual(['9200']);
  });

  it('folds long unchanged stretches, and opens them on request or for a link', async () => {
    const page = await open('/guide/?compare=v2.x');
    const shown = (text) => page.locator('main').getByText(text).first().isVisible();
    expect([await shown('Paragraph 4'), await shown('line_2 = 2'), await shown('line_11')]).toEqual([
      false,
      false,
      true,
    ]);
    await page.getByRole('button', { name: 'Show 9 unchanged lines' }).first().click();
    expect(await shown('line_2 = 2')).toBe(true);
    await page.locator('.outline').getByRole('link', { name: 'Buried' }).click();
    await page.locator('#buried').waitFor();
    await page.getByRole('button', { name: 'Show whole page' }).click();
    expect(await page.locator('main .compare-fold').count()).toBe(0);
  });

  it('switches version with the picker, says when there is nothing to show, and closes', async () => {
    const page = await open('/guide/?compare=v9');
    expect(await status(page)).toContain('There is no version “v9”');
    const choose = async (version, outcome) => {
      await page.getByLabel('Compare with', { exact: false }).and(page.locator('select')).selectOption(version);
      await page.locator('.compare-bar').getByText(outcome).waitFor();
      expect(page.url()).toBe(site.at(`/guide/?compare=${version}`));
    };
    await choose('v2.x', 'code line added');
    await choose('v3.x', 'No differences');
    expect(await texts(page, ':is(ins, del)')).toEqual(['script']);
    await choose('v1.x', 'This page is not in v1.x');
    await page.getByRole('link', { name: 'Close comparison' }).click();
    await page.waitForURL(site.at('/guide/'));
  });

  it('compares a page that moved without a redirect, but with nothing else', async () => {
    const page = await browser.open(site.at('/v3.x/changes/'));
    await page.locator('main').getByRole('link', { name: 'Story' }).click();
    await settled(page);
    expect(await texts(page, ':is(del, ins)')).toEqual(['end', 'finish']);
    for (const other of [
      '/manual/guide/',
      '/manual/missing/',
      site
        .at('/v2.x/tale/')
        .replace(/127\.0\.0\.1|localhost/, (host) => (host === 'localhost' ? '127.0.0.1' : 'localhost')),
    ]) {
      await page.goto(site.at(`/v3.x/story/?compare=v2.x&with=${encodeURIComponent(other)}`));
      await settled(page);
      expect(await status(page)).toContain('could not be loaded');
    }
  });

  it('keeps the field tree of an operation, and opens it down to the change', async () => {
    const page = await open('/api-docs/pets/list-pets/?compare=v1.x');
    expect(await texts(page, '.fields .fields > [data-change] > .field code')).toEqual(['created', 'updated']);
    expect(await page.locator('.fields [data-change=added]').isVisible()).toBe(true);
    expect(await axeViolations(page)).toEqual([]);
  });

  it.each([{ colorScheme: 'light' }, { colorScheme: 'dark', viewport: PHONE }])(
    'needs no colour, and passes axe: %j',
    async (options) => {
      const page = await open('/guide/?compare=v2.x', options);
      const style = (selector, property, pseudo = undefined) =>
        page
          .locator(selector)
          .first()
          .evaluate((node, [name, part]) => getComputedStyle(node, part)[name], [property, pseudo]);
      expect(await style('main p ins', 'textDecorationLine')).toBe('underline');
      expect(await style('main p del', 'textDecorationLine')).toBe('line-through');
      expect(await style('main pre ins', 'content', '::before')).toContain('+');
      expect(await style('main .alert[data-change]', 'content', '::after')).toContain('+');
      expect(await axeViolations(page)).toEqual([]);
      expect(await scrollsSideways(page)).toBe(false);
    },
  );
});
