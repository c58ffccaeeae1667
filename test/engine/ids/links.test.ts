import { expect, it } from 'vitest';
import { findIdType, idTypes, isWellFormed } from '../../../src/engine/ids/catalogue.js';
import { linksOf } from '../../../src/engine/ids/links.js';

const linked = (type, value) =>
  linksOf({ type, value })
    .slice(1)
    .map(({ id, trust }) => `${trust} ${id.type} ${id.value}`);

it.each([
  ['au_abn', '45999000109', 'guess au_acn 999000109'],
  ['au_acn', '999000109', 'if-issued au_abn 45999000109'],
  ['br_cnpj', '99000101000200', 'if-issued br_cnpj 99000101000120'],
  ['ca_bn', '799990015RT0001', 'certain ca_bn 799990015'],
  ['ch_uid', 'CHE999000108', 'if-issued ch_vat CHE999000108MWST'],
  ['ch_vat', 'CHE999000108TVA', 'guess ch_uid CHE999000108'],
  ['cz_ico', '89900103', 'if-issued cz_vat CZ89900103'],
  ['cz_vat', 'CZ89900103', 'certain cz_ico 89900103'],
  ['dk_cvr', '99010207', 'if-issued dk_vat DK99010207'],
  ['dk_vat', 'DK99010207', 'guess dk_cvr 99010207'],
  ['es_cif', 'B58378431', 'if-issued es_vat ESB58378431'],
  ['es_vat', 'ESB58378431', 'certain es_cif B58378431'],
  ['fi_vat', 'FI79900107', 'certain fi_ytunnus 79900107'],
  ['fi_ytunnus', '79900107', 'if-issued fi_vat FI79900107'],
  ['fr_rcs', 'RCS Nantes B099000010', 'certain fr_siren 099000010', 'if-issued fr_vat FR10099000010'],
  ['fr_siren', '099000028', 'if-issued fr_vat FR64099000028'],
  ['fr_siret', '09900001000027', 'certain fr_siren 099000010', 'if-issued fr_vat FR10099000010'],
  ['fr_vat', 'FR10099000010', 'certain fr_siren 099000010'],
  ['gb_vat', 'GB999000103001', 'guess gb_vat GB999000103'],
  ['lv_regnr', '40209990015', 'if-issued lv_vat LV40209990015'],
  ['lv_vat', 'LV40209990015', 'certain lv_regnr 40209990015'],
  ['no_orgnr', '310000108', 'if-issued no_vat NO310000108MVA'],
  ['no_vat', 'NO310000108MVA', 'certain no_orgnr 310000108'],
  ['pl_nip', '9990100106', 'if-issued pl_vat PL9990100106'],
  ['pl_regon', '12345678512347', 'certain pl_regon 123456785'],
  ['pl_vat', 'PL9990100106', 'certain pl_nip 9990100106'],
  ['ro_cui', '99010100', 'if-issued ro_vat RO99010100'],
  ['ro_vat', 'RO99010100', 'certain ro_cui 99010100'],
  ['se_orgnr', '5599980108', 'if-issued se_vat SE559998010801'],
  ['se_vat', 'SE559998010801', 'certain se_orgnr 5599980108'],
  ['si_maticna', '9331310001', 'certain si_maticna 9331310'],
  ['vn_mst', '0100233488001', 'certain vn_mst 0100233488'],
  ['xi_vat', 'XI999000103', 'certain gb_vat GB999000103'],
])('derives from the %s %s', (type, value, ...expected) => {
  expect(linked(type, value)).toEqual(expected);
});

it.each([
  ['a Czech VAT group', 'cz_vat', 'CZ699001234'],
  ['a Czech birth number', 'cz_vat', 'CZ7103192745'],
  ['a Spanish citizen', 'es_vat', 'ES12345678Z'],
  ['a foreigner in Spain', 'es_vat', 'ESX1234567L'],
  ['a trader in Monaco', 'fr_vat', 'FR53000004605'],
  ['a Latvian citizen', 'lv_vat', 'LV16117519997'],
  ['a Latvian public body', 'lv_vat', 'LV90000000010'],
  ['a Romanian citizen', 'ro_vat', 'RO1630615123457'],
  ['a Swedish sole trader', 'se_vat', 'SE811218987601'],
  ['a Brazilian head office', 'br_cnpj', '99000101000120'],
  ['an ABN that holds no ACN', 'au_abn', '51824753556'],
])('derives nothing for %s', (_, type, value) => {
  expect(linked(type, value)).toEqual([]);
});

it.each('at cy de ee gb gr hu ie lt lu mt nl si sk'.split(' '))(
  'derives nothing from a VAT number of %s',
  (country) => {
    expect(linked(`${country}_vat`, findIdType(`${country}_vat`).example)).toEqual([]);
  },
);

it('does not apply the Czech rule in Slovakia', () => {
  expect(linked('sk_ico', '89900103')).toEqual([]);
});

it('gives only well-formed IDs, the one it was given first', () => {
  for (const { id: type, example: value } of idTypes) {
    const links = linksOf({ type, value });
    expect(links[0]).toMatchObject({ id: { type }, trust: 'certain' });
    expect(links.filter(({ id }) => !isWellFormed(id))).toEqual([]);
  }
});
