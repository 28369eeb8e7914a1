import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { axeViolations, describeInBrowser, PHONE, scrollsSideways, serve, useBrowser } from '../support/browser.ts';
import { build, PROJECT } from '../support/site.ts';

const OPERATION = '/api-docs/payments/create-booking-payment/';

describeInBrowser('the API reference', () => {
  const browser = useBrowser();
  let built;
  let site;
  beforeAll(async () => {
    const description = readFileSync(
      path.join(PROJECT, 'node_modules/@readme/oas-examples/3.1/yaml/train-travel.yaml'),
    );
    const guide = '# Guide\n\n<ApiOperation id="create-booking" />\n\n<ApiSchema name="Trip" />\n';
    built = await build({ 'openapi.yaml': description, 'guide.mdx': guide }, ['--base', '/docs']);
    site = await serve(built.out);
    return site.close;
  });

  it('builds with no problem, and offers the description as it was written', async () => {
    expect([built.code, built.problems]).toEqual([0, []]);
    const page = await browser.open(site.at('/api-docs/'));
    const response = await fetch(await page.locator('a[download]').evaluate((link) => link.href));
    expect(await response.text()).toBe(readFileSync(path.join(built.root, 'openapi.yaml'), 'utf8'));
  });

  it("opens a field's parents when its anchor is followed", async () => {
    const page = await browser.open(site.at(OPERATION));
    const field = page.locator('[id="response-200.source.Card.exp_month"]');
    expect(await field.isVisible()).toBe(false);
    await page.goto(site.at(`${OPERATION}#response-200.source.Card.exp_month`));
    await field.waitFor({ state: 'visible' });
  });

  it('expands without JavaScript', async () => {
    const page = await browser.open(site.at(OPERATION), { javaScriptEnabled: false });
    await page.locator('[id="body.source.Card"] > summary').click();
    expect(await page.locator('[id="body.source.Card.cvc"]').isVisible()).toBe(true);
  });

  it('puts samples beside the reference only where there is room', async () => {
    const isBeside = async (url, options) => {
      const page = await browser.open(site.at(url), options);
      const [details, samples] = await Promise.all(
        ['.api-details', '.api-samples'].map((part) => page.locator(part).boundingBox()),
      );
      return samples.x >= details.x + details.width;
    };
    expect([
      await isBeside(OPERATION),
      await isBeside(OPERATION, { viewport: PHONE }),
      await isBeside('/guide/'),
    ]).toEqual([true, false, false]);
  });

  it.each([
    [OPERATION, { colorScheme: 'dark' }],
    [OPERATION, { viewport: PHONE }],
    ['/api-docs/', { viewport: PHONE }],
    ['/api-docs/schemas/booking/', { viewport: PHONE, colorScheme: 'dark' }],
    ['/guide/', {}],
  ])('is accessible at %s with %j, with everything open', async (url, options) => {
    const page = await browser.open(site.at(url), options);
    await page.locator('main details').evaluateAll((all) => all.map((details) => details.setAttribute('open', '')));
    expect(await scrollsSideways(page)).toBe(false);
    expect(await axeViolations(page)).toEqual([]);
  });
});
