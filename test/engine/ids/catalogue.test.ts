import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  canonicalId,
  displayOf,
  findIdType,
  idTypes,
  isWellFormed,
  statedId,
} from '../../../src/engine/ids/catalogue.js';

const junk = [
  '',
  ' ',
  '-',
  '?!',
  '\0',
  '\ud800',
  '💼💼💼',
  '١٢٣٤٥٦٧٨٩',
  '<SCRIPT>',
  '__PROTO__',
  '9'.repeat(50_000),
  'A '.repeat(25_000),
  `A${'.'.repeat(50_000)}1`,
];

const noise = [
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom(...'0123456789'), maxLength: 20, size: 'max' }),
  fc.string({ unit: fc.constantFrom(...'0123456789ABEHJKRUZ /.-'), maxLength: 20, size: 'max' }),
].flatMap((strings) => fc.sample(strings, { seed: 1, numRuns: 100 }));

describe.each(idTypes)('$id', (type) => {
  const flawsOf = (text) => {
    const compact = type.compact(text.toUpperCase());
    return [text, compact, type.padded?.(compact) ?? compact].map((value) => type.check(value));
  };

  it('has an example that is valid and compact', () => {
    expect(type.check(type.example)).toBeNull();
    expect(type.compact(type.example.toUpperCase())).toBe(type.example);
    expect(type.padded?.(type.example) ?? type.example).toBe(type.example);
  });

  it('reads its own display form', () => {
    expect(type.compact(type.display(type.example).toUpperCase())).toBe(type.example);
  });

  it('refuses junk in a short sentence', () => {
    for (const flaw of junk.flatMap(flawsOf)) expect(flaw?.message).toMatch(/^.{20,250}\.$/);
  });

  it('never throws, and names a problem with whatever it refuses', () => {
    const problems = noise.flatMap(flawsOf).flatMap((flaw) => (flaw ? [flaw.message && flaw.problem] : []));
    expect(['FORMAT', 'LENGTH', 'CHECKSUM', 'COMPONENT']).toEqual(expect.arrayContaining([...new Set(problems)]));
  });
});

describe('the catalogue', () => {
  it('names each type once, after its country', () => {
    expect(idTypes.filter((type) => findIdType(type.id) !== type)).toEqual([]);
    expect(idTypes.filter((type) => !type.id.startsWith(`${type.country.toLowerCase()}_`))).toEqual([]);
  });

  it('holds nothing of an unknown type to be well formed', () => {
    expect(isWellFormed({ type: 'zz_vat', value: 'DE136695976' })).toBe(false);
    expect(statedId('zz_vat', 'DE136695976')).toBeNull();
  });

  it('takes no run of zeros for a number', () => {
    const zeros = Array.from({ length: 20 }, (_, more) => '0'.repeat(more + 1));
    expect(idTypes.filter((type) => zeros.some((text) => !type.check(type.compact(text)))).map(({ id }) => id)).toEqual(
      [],
    );
  });

  it('displays a malformed ID as it is', () => {
    expect(displayOf({ type: 'no_orgnr', value: '923609016' })).toBe('923 609 016');
    expect(displayOf({ type: 'no_orgnr', value: '923609017' })).toBe('923609017');
  });

  it.each(['MWST', 'TVA', 'IVA', 'TPV'])('looks up a Swiss VAT number that ends in %s under MWST', (suffix) => {
    expect(canonicalId({ type: 'ch_vat', value: `CHE107787577${suffix}` }).value).toBe('CHE107787577MWST');
  });

  it("takes a registry's word on a check digit, but not on a shape", () => {
    expect(statedId('cz_ico', 177041)?.value).toBe('00177041');
    expect(statedId('cz_ico', '00177042')?.value).toBe('00177042');
    expect(statedId('cz_ico', 'n/a')).toBeNull();
    expect(statedId('fr_vat', 'FR552032534')).toBeNull();
  });
});
