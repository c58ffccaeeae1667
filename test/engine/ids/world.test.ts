import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseId } from '../../../src/engine/ids/parse.js';
import { world } from '../../../src/engine/ids/world/index.js';

const types = Object.fromEntries(world.map((type) => [type.id, type]));

describe.each(world)('$id', (type) => {
  it('answers junk and near misses with a named flaw, or with a number that it can print', () => {
    const nearMiss = fc
      .tuple(fc.nat(type.example.length - 1), fc.constantFrom(...'0123456789AKXÑ-', ''))
      .map(([at, typo]) => type.example.slice(0, at) + typo + type.example.slice(at + 1));
    fc.assert(
      fc.property(fc.oneof(nearMiss, fc.string({ unit: 'binary' })), (text) => {
        const value = type.compact(text);
        const flaw = type.check(value);
        if (flaw) expect(flaw.message).toContain(type.name);
        else expect(type.compact(type.display(value))).toBe(value);
      }),
    );
  });
});

it.each([
  ['br_cnpj', '7195358000166', '07195358000166'],
  ['au_acn', '14675', '000014675'],
  ['tw_ubn', '4595257', '04595257'],
  ['az_voen', '200432771', '0200432771'],
  ['th_moa', '107544000108', '0107544000108'],
  ['us_ein', '11234567', '011234567'],
])('%s leaves the lost zeros of %s to be put back as a repair', (id, short, whole) => {
  expect(types[id].check(types[id].compact(short))?.problem).toBe('LENGTH');
  expect(types[id].padded(short)).toBe(whole);
  expect(types[id].check(whole)).toBeNull();
});

it.each([
  ['us_cik', '789019', '0000789019', '0000789019'],
  ['ca_corp', '000100-7', '1007', '100-7'],
  ['ca_bn', '106679285RT0001', '106679285RT0001', '106679285 RT 0001'],
  ['br_cnpj', '12ABC34501DE35', '12ABC34501DE35', '12.ABC.345/01DE-35'],
  ['cl_rut', 'CL61704000K', '61704000K', '61.704.000-K'],
  ['nz_ird', '49098576', '49098576', '49-098-576'],
  ['om_vat', '1100006083', 'OM1100006083', 'OM1100006083'],
  ['tn_mf', '121 J', '0000121J', '0000121/J'],
])('%s keeps %s as %s and prints %s', (id, text, value, display) => {
  expect(types[id].compact(text)).toBe(value);
  expect(types[id].display(value)).toBe(display);
});

it.each([
  ['nz_ird', '049098576', '49098576'],
  ['id_npwp', '0010016103051000', '010016103051000'],
])('%s takes %s and %s for one number', (id, long, short) => {
  expect([long, short].map(types[id].canonical)).toEqual([short, short]);
});

it.each([
  ['au_acn', '000014675', 'AU'],
  ['ca_corp', '2291011', 'CA'],
  ['il_hp', '520013954', 'IL'],
  ['il_hp', '560000002', undefined],
  ['sg_uen', '196800306E', 'SG'],
  ['sg_uen', 'S27FC0556D', undefined],
  ['ru_ogrn', '1027700132195', 'RU'],
  ['ru_ogrn', '385768585948949', undefined],
])('%s %s gives the country of formation as %s', (id, value, country) => {
  expect(types[id].encodes(value).formationCountry).toBe(country);
});

it('says what a part should have been, whoever judges it', () => {
  expect(types.us_ein.check('071234567').message).toContain('start with 07');
  expect(types.za_tin.check('5123456783').message).toContain('expected 0, 1, 2, 3 or 9');
});

it('pads a very short number only where such numbers were issued', () => {
  expect(types.tw_ubn.padded('73')).toBe('73');
  expect(types.br_cnpj.padded('191')).toBe('00000000000191');
});

it.each([
  ['US', '071144442', false],
  ['US', '91114444', false],
  ['US', '91-14444', false],
  ['US', '9111444421', false],
  ['US', '2087654', true],
  ['US', '0000001750', true],
  ['NZ', '49098577', false],
  ['NZ', '49-098-57', false],
  ['NZ', '9412345', true],
  ['NZ', '10012345', true],
])('tells a mistyped tax number from a serial number in %s: %s', (country, text, valid) => {
  expect(parseId(text, { country }).syntax.valid).toBe(valid);
});
