import { describe, expect, it } from 'vitest';
import { accepts, verdict } from '../../content/global/components/constraints.ts';

const RELEASES = ['2.3.9', '2.4.0', '2.4.7', '2.9.1', '3.0.0'];

describe('the table of version constraints', () => {
  // Each row is what `terraform init` 1.11.4 installs from a mirror that holds one release at a time.
  it.each([
    ['2.4', ['2.4.0']],
    ['~> 2.4.0', ['2.4.0', '2.4.7']],
    ['~> 2.4', ['2.4.0', '2.4.7', '2.9.1']],
    ['> 2.4', ['2.4.7', '2.9.1', '3.0.0']],
    ['<= 2.4', ['2.3.9', '2.4.0']],
    ['~> 2.4, != 2.9.1', ['2.4.0', '2.4.7']],
    ['>= 2.4.7, < 3', ['2.4.7', '2.9.1']],
  ])('agrees with Terraform about %s', (constraint, expected) => {
    expect(RELEASES.filter((release) => accepts(constraint, release))).toEqual(expected);
  });

  it('compares numbers, and not text', () => {
    expect(accepts('> 2.9', '2.10.0')).toBe(true);
  });

  it.each(['', '^2.4', '>= 2,', '~> 2', '=> 2.4'])('gives no answer for "%s"', (constraint) => {
    expect(verdict(constraint, '2.4.0')).toBe('?');
  });
});
