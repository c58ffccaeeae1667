import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compareAddresses } from '../../../src/engine/match/compare-addresses.js';
import { compareNames } from '../../../src/engine/match/compare-names.js';
import { sameAddress } from '../../../src/engine/match/same-address.js';
import { sameName } from '../../../src/engine/match/same-name.js';
import { claim } from './addresses.js';

const RUNS = { seed: 20_275, numRuns: 500 };

const textOf = (words: string, maxLength: number) =>
  fc.array(fc.constantFrom(...words.split(' ')), { maxLength }).map((chosen) => chosen.join(' '));
// Few words, so that pairs often agree.
const name = textOf('Bjørk Bjoerk BJORK Бйорк The & S A SA AS Co Ltd Limited 1 2 ㈱', 4);
const address = textOf('Mill Road Rd Leeds 1 2 , | LS1 4AB 50667 Box Floor House', 7);
const junk = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 1000, size: 'max' }),
  fc.tuple(fc.oneof(name, address), fc.nat(200)).map(([text, times]) => `${text} `.repeat(times).slice(0, 1000)),
);
const realName = fc
  .tuple(
    fc.stringMatching(/^[A-Z][a-zøü]{3,9}wick( [A-Z][a-zé]{2,8}){0,2}$/),
    fc.constantFrom('', 'Ltd', 'S.A.', 'GmbH'),
  )
  .map((parts) => parts.join(' '));

describe('for any names', () => {
  it('sameName is symmetric and implies SAME', () => {
    let agreed = 0;
    const property = fc.property(name, name, (a, b) => {
      expect(sameName(a, b)).toBe(sameName(b, a));
      if (!sameName(a, b)) return;
      agreed++;
      expect(compareNames(a, b).level).toBe('SAME');
    });
    fc.assert(property, { ...RUNS, numRuns: 5000 });
    expect(agreed).toBeGreaterThan(10);
  });

  it('a real name is itself, in either case', () => {
    fc.assert(
      fc.property(realName, (a) => sameName(a, a) && sameName(a, a.toUpperCase())),
      RUNS,
    );
  });

  it('another number is never SAME', () => {
    const property = fc.property(realName, fc.nat(), fc.integer({ min: 1 }), (a, number, step) => {
      expect(compareNames(`${number} ${a}`, `${number + step} ${a}`).level).not.toBe('SAME');
    });
    fc.assert(property, RUNS);
  });
});

describe('for any addresses', () => {
  it('sameAddress is symmetric', () => {
    const anyClaim = fc
      .tuple(address, fc.boolean())
      .map(([text, parsed]) => (parsed ? claim(text, 'GB', 'LS1 4AB', 'Leeds') : claim(text)));
    fc.assert(
      fc.property(anyClaim, anyClaim, (a, b) => sameAddress(a, b) === sameAddress(b, a)),
      { ...RUNS, numRuns: 3000 },
    );
  });
});

describe('for any text', () => {
  it('nothing throws and scores stay between 0 and 1', () => {
    const property = fc.property(junk, junk, (a, b) => {
      expect(sameAddress(claim(a), claim(b, 'GB', a, b))).toBeTypeOf('boolean');
      for (const { score } of [compareNames(a, b), compareAddresses(a, claim(b))]) {
        expect(score).toBeGreaterThanOrEqual(0);
        expect(score).toBeLessThanOrEqual(1);
      }
    });
    fc.assert(property, { ...RUNS, numRuns: 100 });
  });
});
