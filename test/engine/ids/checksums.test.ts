import { describe, expect, it } from 'vitest';
import {
  digitAt,
  luhn,
  mod11WithRetry,
  passesLuhn,
  passesMod11And10,
  remainder,
  weightedSum,
} from '../../../src/engine/ids/checksums.js';

describe('checksums', () => {
  it('reads a digit from either end', () => {
    expect([digitAt('472', 0), digitAt('472', -1), digitAt('472', -2)]).toEqual([4, 2, 7]);
  });

  it('weighs only as far as both digits and weights go', () => {
    expect(weightedSum('123', [5, 7])).toBe(19);
    expect(weightedSum('12', [5, 7, 9])).toBe(19);
  });

  it('turns to the second weights on a remainder of 10, and gives 0 when they leave 10 too', () => {
    expect(mod11WithRetry('4', [2], [3])).toBe(8);
    expect(mod11WithRetry('5', [2], [3])).toBe(4);
    expect(mod11WithRetry('5', [2], [13])).toBe(0);
  });

  it('doubles every second digit from the right for Luhn', () => {
    expect([luhn('7'), luhn('70'), luhn('700')]).toEqual([7, 5, 7]);
    expect([passesLuhn('79927398713'), passesLuhn('79927398731')]).toEqual([true, false]);
  });

  it('takes the remainder of a number too long for a float, with letters as two digits', () => {
    expect(remainder('9'.repeat(40), 97)).toBe(Number((10n ** 40n - 1n) % 97n));
    expect(remainder('1AZ', 97)).toBe(11035 % 97);
  });

  it('accepts exactly one check digit under MOD 11,10', () => {
    expect([...'0123456789'].filter((digit) => passesMod11And10(`0794${digit}`))).toEqual(['5']);
  });
});
