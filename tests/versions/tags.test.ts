import { expect, it } from 'vitest';
import { matchingTags, versionsOfTags } from '../../src/sources/git/tags.ts';

const chosen = (tags, keep = undefined) => versionsOfTags(tags, keep).map(({ name, ref }) => `${name}=${ref}`);

it('takes the highest patch of each minor, by number', () => {
  expect(chosen(['v0.9.9', 'v0.9.10', 'v0.10.0', 'v0.9.2'])).toEqual(['v0.10.x=v0.10.0', 'v0.9.x=v0.9.10']);
});

it('lets a pre-release stand for a minor only until that has a stable tag', () => {
  expect(chosen(['v1.2.3', 'v1.2.4-rc1', 'v2.0.0-beta.1', 'v2.0.0-rc2', 'v2.0.0-rc10'])).toEqual([
    'v2.0.x (rc10)=v2.0.0-rc10',
    'v1.2.x=v1.2.3',
  ]);
});

it('keeps the newest, and always a stable one', () => {
  expect(chosen(['v1.0.0', 'v1.1.0', 'v1.2.0'], 2)).toEqual(['v1.2.x=v1.2.0', 'v1.1.x=v1.1.0']);
  expect(chosen(['v1.0.0', 'v1.1.0', 'v2.0.0-rc1'], 1)).toEqual(['v2.0.x (rc1)=v2.0.0-rc1', 'v1.1.x=v1.1.0']);
});

it.each([
  ['1.2.3', 'v1.2.x'],
  ['sdk/v1.2.3', 'v1.2.x'],
  ['api/v2/v1.2.3', 'v1.2.x'],
  ['@acme/s3-cli@1.2.3', 'v1.2.x'],
  ['release-1.2', 'v1.2.x'],
  ['go1.21.4', 'v1.21.x'],
  ['v1.2.3+ent', 'v1.2.x'],
  ['v1.2.3.Final', 'v1.2.x'],
  ['1.2.0rc1', 'v1.2.x (rc1)'],
  ['v3', 'v3.x'],
])('reads the tag %s as %s', (tag, name) => {
  expect(versionsOfTags([tag])).toEqual([{ name, ref: tag }]);
});

it('passes over moving aliases and tags that are no release', () => {
  expect(chosen(['v1', 'v1.4.0', 'vnext', 'verified'])).toEqual(['v1.4.x=v1.4.0']);
});

it('matches a prefixed tag only by a pattern with that prefix', () => {
  const tags = ['v1.0.0', 'sdk/v2.0.0', 'v3.0.0'];
  expect(matchingTags(tags, 'v*')).toEqual(['v1.0.0', 'v3.0.0']);
  expect(matchingTags(tags, 'sdk/v*')).toEqual(['sdk/v2.0.0']);
  expect(matchingTags(tags, 'v[2-9].*')).toEqual(['v3.0.0']);
});
