// Numer identyfikacji podatkowej (NIP): the tax number, which after PL is the VAT number. REGON: the statistical number,
// with five more digits for a local unit. Numer KRS: the court register's number. None derives from another.
import { digitAt, weightedSum } from '../checksums.js';
import { defineIdType, digits, masked } from '../define.js';

const nip = {
  country: 'PL',
  ...digits(10),
  passes: (body) => weightedSum(body, [6, 5, 7, 2, 3, 4, 5, 6, 7]) % 11 === digitAt(body, 9),
};
function endsInCheckDigit(body, weights) {
  return (weightedSum(body, weights) % 11) % 10 === digitAt(body, weights.length);
}
const regon = defineIdType({
  id: 'pl_regon',
  name: 'Polish statistical number (REGON)',
  country: 'PL',
  kind: 'company',
  example: '610188201',
  ...digits(9, 14),
  passes: (body) =>
    endsInCheckDigit(body, [8, 9, 2, 3, 4, 5, 6, 7]) &&
    (body.length === 9 || endsInCheckDigit(body, [2, 4, 8, 5, 0, 9, 7, 3, 6, 1, 2, 4, 8])),
});
export const pl = [
  defineIdType({ ...nip, id: 'pl_vat', name: 'Polish VAT number', kind: 'vat', example: 'PL7740001454', prefix: 'PL' }),
  defineIdType({
    ...nip,
    id: 'pl_nip',
    name: 'Polish tax number (NIP)',
    kind: 'tax',
    example: '7740001454',
    aliases: ['PL'],
    display: (body) => masked(body, '###-###-##-##'),
  }),
  { ...regon, padded: (value) => (value.length < 4 ? value : value.padStart(value.length < 11 ? 9 : 14, '0')) },
  defineIdType({
    id: 'pl_krs',
    name: 'Polish court register number (KRS)',
    country: 'PL',
    kind: 'company',
    example: '0000028860',
    ...digits(10),
    padTo: 10,
    padFrom: 1,
    // Serial numbers are in the low millions. Without this, every mistyped NIP would read as a KRS number.
    component: (body) => (body.startsWith('00') ? null : 'the number starts with 00'),
  }),
];
