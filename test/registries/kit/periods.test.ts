import { expect, it } from 'vitest';
import { joined, withPast } from '../../../src/registries/kit/periods.js';

const year = (number) => (number ? `${number}-01-01` : null);
const claim = (value, since, until) => ({ value, since: year(since), until: year(until) });

it('joins periods of one value that touch or overlap, and keeps a gap', () => {
  const claims = [claim('a', 2010), claim('a', 2002, 2005), claim('a', 2000, 2002), claim('a', 2003, 2004)];
  expect(joined([...claims, claim('b', 2005, 2005)], ({ value }) => value)).toEqual([
    claim('a', 2000, 2005),
    claim('a', 2010),
  ]);
});

it('keeps the deciding value when the history leads up to another', () => {
  expect(withPast({ value: 'c' }, [claim('a', 2000, 2005), claim('b', 2005)])).toEqual([
    claim('a', 2000, 2005),
    { value: 'c' },
  ]);
});

it('tells values apart by all but their periods, unless given a key', () => {
  const claims = [claim('a', 2000, 2002), claim('a', 2002, 2004), { ...claim('a', 2004), kind: 'TRADING' }];
  expect(joined(claims)).toEqual([claim('a', 2000, 2004), claims[2]]);
});
