import { describe, expect, it } from 'vitest';
import { nearestPages } from '../../src/client/nearest/rank.ts';

const PAGES = [
  '/',
  '/acme/',
  '/acme/docs/',
  '/acme/docs/install/',
  '/acme/docs/concepts/',
  '/acme/docs/concepts/widgets/',
  '/acme/docs/v1.x/install/',
  '/acme/docs/v2.x/install/',
].map((url) => [url, url]);

const nearest = (path) => nearestPages(path, PAGES).map(([url]) => url);

describe('the pages that the 404 page offers', () => {
  it.each([
    ['a misspelling', '/acme/docs/instal/', '/acme/docs/install/'],
    ['the wrong case, and an extension', '/Acme/Docs/Install.html', '/acme/docs/install/'],
    ['a page that moved to another folder', '/acme/docs/widgets', '/acme/docs/concepts/widgets/'],
    ['a misspelling in an old version', '/acme/docs/v1.x/instll/', '/acme/docs/v1.x/install/'],
  ])('start with the right one for %s', (_name, path, expected) => {
    expect(nearest(path)[0]).toBe(expected);
  });

  it('hold a page once, not once for each version', () => {
    expect(nearest('/acme/docs/instal/').filter((url) => url.endsWith('/install/'))).toHaveLength(1);
  });

  it('include the nearest page above a deep address', () => {
    expect(nearest('/acme/docs/concepts/a/b/c/qqqqqqqqqqqq/')).toEqual(['/acme/docs/concepts/']);
  });

  it('are none when nothing is alike', () => {
    expect(nearest('/zzzzzz/')).toEqual([]);
  });
});
