import { describe, expect, it } from 'vitest';
import { findIdType } from '../../../src/engine/ids/catalogue.js';

describe('compact', () => {
  it.each([
    ['at_vat', 'AT 14703908', 'ATU14703908'],
    ['at_vat', 'U14703908', 'ATU14703908'],
    ['at_vat', '14703908', 'ATU14703908'],
    ['at_fn', 'FN 93363 Z', '93363z'],
    ['be_vat', 'BE (0)417.497.106', 'BE0417497106'],
    ['ch_vat', 'CHE-107.787.577', 'CHE107787577MWST'],
    ['ch_vat', '107.787.577 TVA', 'CHE107787577TVA'],
    ['de_handelsregister', 'AMTSGERICHT MÜNCHEN, HRB6684.', 'München HRB 6684'],
    ['de_handelsregister', 'HRB 6684 AG MÜNCHEN', 'München HRB 6684'],
    ['de_handelsregister', 'HRB 12 BAD HOMBURG', 'Bad Homburg HRB 12'],
    ['de_handelsregister', 'HRB 12 B, BERLIN', 'Berlin HRB 12 B'],
    ['de_handelsregister', 'HRA 12 ULM', 'Ulm HRA 12'],
    ['dk_cvr', 'DK 24 25 67 90', '24256790'],
    ['fr_rcs', '552 032 534 R.C.S. PARIS', 'RCS Paris 552032534'],
    ['fr_rcs', 'AIX-EN-PROVENCE B 123 456 782', 'RCS Aix-En-Provence B123456782'],
    ['fr_vat', 'FR 123456782', 'FR123456782'],
    ['gb_crn', 'NO 000123', 'NO000123'],
    ['gb_utr', '11234 56789K', '1123456789'],
    ['gb_vat', 'UK 220 4302 31', 'GB220430231'],
    ['gr_vat', 'GR094019245', 'EL094019245'],
    ['ie_crn', '0025332', '25332'],
    ['ro_onrc', 'J 5 / 12 / 01.02.2003', 'J05/12/2003'],
    ['ro_onrc', '"J40-8302-1997"', 'J40/8302/1997'],
    ['si_maticna', '5043611 000', '5043611'],
  ])('reads %s %s as %s', (id, text, value) => {
    expect(findIdType(id).compact(text)).toBe(value);
  });

  it.each([
    ['at_vat', 'ATATU14703908'],
    ['de_vat', 'DE DE 136695976'],
    ['fr_vat', 'FRFR27552032534'],
    ['gr_vat', 'GREL094019245'],
  ])('does not mend the doubled prefix of %s %s', (id, text) => {
    const type = findIdType(id);
    expect(type.check(type.compact(text))).not.toBeNull();
  });
});

describe('lost leading zeros', () => {
  it.each([
    ['be_vat', 'BE417497106', 'BE0417497106'],
    ['cz_ico', '6947', '00006947'],
    ['es_vat', 'ES1234567L', 'ES01234567L'],
    ['fi_ytunnus', '112038-9', '01120389'],
    ['gb_crn', '6', '00000006'],
    ['gb_crn', 'SC90312', 'SC090312'],
    ['gb_crn', 'R521', 'R0000521'],
    ['gr_vat', '94019245', 'EL094019245'],
    ['it_vat', '905811006', 'IT00905811006'],
    ['lv_regnr', '303307', '000303307'],
    ['nl_vat', 'NL2564440B01', 'NL002564440B01'],
    ['pl_krs', '28860', '0000028860'],
    ['pl_regon', '2217', '000002217'],
  ])('are put back in %s %s by padding alone', (id, text, value) => {
    const type = findIdType(id);
    expect(type.check(type.compact(text))?.problem).toBe('LENGTH');
    expect(type.padded(type.compact(text))).toBe(value);
    expect(type.check(value)).toBeNull();
  });

  it('are not supposed of a number far too short', () => {
    expect(findIdType('fi_vat').padded('FI27')).toBe('FI27');
  });
});

describe('what a number encodes', () => {
  const spanish = (value, elfCode) => ({ formationCountry: 'ES', legalForm: { value, elfCode } });

  it.each([
    ['es_cif', 'A28015865', spanish('Sociedad Anónima', '5RDO')],
    ['es_vat', 'ESB12345674', spanish('Sociedad de Responsabilidad Limitada', 'DP3Q')],
    ['es_vat', 'ESD12345674', spanish('Sociedad Comanditaria', null)],
    ['es_vat', 'ESV12345674', { formationCountry: 'ES' }],
    ['es_vat', 'ESN1234567D', {}],
    ['es_vat', 'ESW1234567D', {}],
    ['es_vat', 'ES12345678Z', {}],
    ['es_vat', 'ESX1234567L', {}],
    ['ee_registrikood', '70000013', { formationCountry: 'EE' }],
    ['ee_registrikood', '10137319', {}],
    ['gb_crn', 'SC090312', { formationCountry: 'GB' }],
    ['gb_crn', 'FC032315', {}],
    ['gb_crn', 'OE000001', {}],
    ['pt_vat', 'PT500697256', { formationCountry: 'PT' }],
    ['pt_vat', 'PT123456789', {}],
  ])('%s %s', (id, value, encoded) => {
    expect(findIdType(id).encodes(value)).toEqual(encoded);
  });
});

describe('messages', () => {
  it.each([
    ['cz_vat', 'CZ123', 'Czech VAT number: expected CZ, then 8, 9 or 10 digits, as in CZ00177041.'],
    ['eu_oss', 'EU840123456', '840 is not the code of a member state.'],
    ['es_cif', 'X1234567L', "a number that starts with X is a person's."],
  ])('tell what is wrong with %s %s', (id, value, message) => {
    expect(findIdType(id).check(value).message).toContain(message);
  });
});
