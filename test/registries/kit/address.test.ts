import { describe, expect, it } from 'vitest';
import { address, careOf, streetOf } from '../../../src/registries/kit/address.js';

describe('streetOf', () => {
  it.each([
    ['Prøveveien 12 B', 'NO', 'Prøveveien', '12 B'],
    ['Zandlaan 00163', 'NL', 'Zandlaan', '163'],
    ['Str. Probei, Nr. 4-6', 'RO', 'Str. Probei', '4-6'],
    ['12 bis Rue du Test', 'FR', 'Rue du Test', '12 bis'],
    ['1-3 Specimen Road', 'GB', 'Specimen Road', '1-3'],
  ])('reads %s in %s', (line, country, street, houseNumber) => {
    expect(streetOf([line], country)).toEqual({ street, houseNumber });
  });

  it.each(['Postboks 12', 'c/o Byrå 24', 'Suite 200', 'Gården'])('finds no street in %s', (line) => {
    expect(streetOf([line], 'NO')).toEqual({});
  });

  it('does not choose between two lines that could be the street', () => {
    expect(streetOf(['Zkušební 1', 'Praha 4'], 'CZ')).toEqual({});
  });
});

describe('address', () => {
  it.each([
    ['NO', ['Test 4', '0150 Town']],
    ['GB', ['4 Test', 'Town 0150']],
    ['US', ['4 Test', 'Town CA 0150']],
  ])('lays out an envelope for %s', (country, lines) => {
    const parts = { street: 'Test', houseNumber: '4', postalCode: '0150', city: 'Town', region: 'US-CA', country };
    expect(address('LEGAL', parts)).toMatchObject({ lines, value: lines.join(', ') });
  });

  it("keeps the registry's own text, and drops blank and repeated lines", () => {
    const { value, lines } = address('LEGAL', { value: 'A,  B', lines: ['A', ' ', null, 'A ', 'B'] });
    expect([value, lines]).toEqual(['A,  B', ['A', 'B']]);
  });

  it('reads no street from the lines when told that there is none', () => {
    expect(address('LEGAL', { lines: ['Test 4'], street: null }).components).toEqual({ street: null });
  });

  it('is null for nothing but a country', () => {
    expect(address('LEGAL', { country: 'NO', lines: [''] })).toBeNull();
  });
});

it('marks a care-of line once', () => {
  expect(['Byrå', 'C/O  Byrå', null].map(careOf)).toEqual(['c/o Byrå', 'c/o Byrå', null]);
});
