import { readFileSync } from 'node:fs';
import { buildSchema, findBreakingChanges, findDangerousChanges } from 'graphql';
import { describe, expect, it } from 'vitest';
import { releases } from './releases.js';

const current = readFileSync('schema.graphql', 'utf8');

/** A changed default breaks no query, but changes what it means. */
function breaks(released, next) {
  const schemas = [buildSchema(released), buildSchema(next)];
  const defaults = findDangerousChanges(...schemas).filter(({ type }) => type === 'ARG_DEFAULT_VALUE_CHANGE');
  return [...findBreakingChanges(...schemas), ...defaults].map(({ description }) => description);
}

describe('schema.graphql', () => {
  it('is held to the first release', () => {
    expect(releases.map(({ version }) => version)).toContain('0.1.0');
  });

  it.for(releases)('breaks nothing of $version', ({ read }) => {
    expect(breaks(read('schema.graphql'), current)).toEqual([]);
  });

  it.each([
    ['euTradeConfirmed: Boolean!', 'euTradeConfirmed: Boolean'],
    ['intervalSeconds: Int = 86400', 'intervalSeconds: Int = 3600'],
  ])('may not turn %s into %s', (before, after) => {
    expect(breaks(current, current.replace(before, after))).toHaveLength(1);
  });
});
