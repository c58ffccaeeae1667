import { describe, expect, it } from 'vitest';
import { countryCode, countryNamed } from '../../src/engine/countries.js';

describe('countryCode', () => {
  it.each([
    ['NO', 'NO'],
    [' de ', 'DE'],
    ['el', 'GR'],
    ['UK', 'GB'],
    ['AQ', 'AQ'],
  ])('reads %j as %s', (text, code) => {
    expect(countryCode(text)).toBe(code);
  });

  it.each(['', 'ZZ', 'EU', 'DD', 'DEU', 'Norway', '__proto__'])('does not take %j for a code', (text) => {
    expect(countryCode(text)).toBeNull();
  });
});

describe('countryNamed', () => {
  it.each([
    ['Norway', 'NO'],
    ['Norge', 'NO'],
    ['DEUTSCHLAND', 'DE'],
    ['Osterreich', 'AT'],
    ['Ελλάδα', 'GR'],
    ['ΕΛΛΑΔΑ', 'GR'],
    ['България', 'BG'],
    ['États-Unis', 'US'],
    ['U.S.A.', 'US'],
    ['The Netherlands', 'NL'],
    ['Czech Republic', 'CZ'],
    ['Hong Kong', 'HK'],
    ['Saint Lucia', 'LC'],
    ['Bosnia and Herzegovina', 'BA'],
    ['England & Wales', 'GB'],
    ['Scotland', 'GB'],
    ['Northern Ireland', 'GB'],
    ['Ireland', 'IE'],
  ])('reads %s as %s', (name, code) => {
    expect(countryNamed(name)).toBe(code);
  });

  it.each(['', '123', 'Atlantis', 'European Union', 'Oslo'])('knows no country called %j', (name) => {
    expect(countryNamed(name)).toBeNull();
  });
});
