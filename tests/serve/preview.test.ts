import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { startPreview } from '../../src/serve/preview.ts';
import { request } from '../support/processes.ts';
import { tree } from '../support/site.ts';

const parent = tree({
  'secret.txt': 'SECRET',
  'dist/_portolan/site.json': { base: '/hand%20book' },
  'dist/index.html': 'Home',
  'dist/404.html': 'Lost',
  'dist/größe/v1.x/index.html': 'Size',
  'dist/clip.mp4': '0123456789',
  'dist/.git/config': 'SECRET',
});
const dir = path.join(parent, 'dist');
let server;
const get = (url, headers) => request(server.url, url, headers);

beforeAll(async () => {
  symlinkSync(parent, path.join(dir, 'up'), 'junction');
  server = await startPreview({ dir, port: 0 });
  return server.close;
});

it('serves the site under the base that it was built with', async () => {
  expect(server.url).toMatch(/^http:\/\/localhost:\d+\/hand%20book\/$/);
  expect(await get('/hand%20book/?q=1')).toMatchObject({
    text: 'Home',
    headers: { 'content-type': 'text/html; charset=utf-8' },
  });
  expect((await get('/hand%20book/gr%C3%B6%C3%9Fe/v1.x/')).text).toBe('Size');
});

it.each([
  ['/', '/hand%20book/'],
  ['/hand%20book', '/hand%20book/'],
  ['/hand%20book/gr%C3%B6%C3%9Fe/v1.x?q=1', '/hand%20book/gr%C3%B6%C3%9Fe/v1.x/?q=1'],
])('redirects %s', async (url, location) => {
  expect(await get(url)).toMatchObject({ status: 302, headers: { location } });
});

it.each([
  'nothing/',
  '../secret.txt',
  '%2e%2e%2fsecret.txt',
  '..%5csecret.txt',
  'up/secret.txt',
  '.git/config',
  '%00',
  '%E0%A4',
  'clip.mp4/',
])('answers %s with the 404 page', async (url) =>
  expect(await get(`/hand%20book/${url}`)).toMatchObject({ status: 404, text: 'Lost' }),
);

it('serves part of a file', async () => {
  expect(await get('/hand%20book/clip.mp4', { range: 'bytes=2-4' })).toMatchObject({ status: 206, text: '234' });
});

it('refuses a request that names another host', async () => {
  expect((await get('/hand%20book/', { host: 'other.example' })).status).toBe(403);
});

it('says so when the port that was asked for is in use', async () => {
  await expect(startPreview({ dir, port: Number(new URL(server.url).port) })).rejects.toThrow(/in use/);
});
