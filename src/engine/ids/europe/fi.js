// Y-tunnus: the business ID, which after FI and without its dash is the VAT number (ALV-numero). Rekisterinumero: an
// association's number in the Register of Associations.
import { weightedSum } from '../checksums.js';
import { defineIdType, digits, digitsBetween, masked } from '../define.js';

const number = {
  country: 'FI',
  ...digits(8),
  padTo: 8,
  padFrom: 7,
  passes: (body) => weightedSum(body, [7, 9, 10, 5, 8, 4, 2, 1]) % 11 === 0,
};
export const fi = [
  defineIdType({
    ...number,
    id: 'fi_ytunnus',
    name: 'Finnish business ID (Y-tunnus)',
    kind: 'company',
    example: '01120389',
    aliases: ['FI'],
    display: (body) => masked(body, '#######-#'),
  }),
  defineIdType({
    ...number,
    id: 'fi_vat',
    name: 'Finnish VAT number',
    kind: 'vat',
    example: 'FI01120389',
    prefix: 'FI',
  }),
  defineIdType({
    id: 'fi_associationid',
    name: 'Finnish association register number',
    country: 'FI',
    kind: 'other',
    example: '104562',
    ...digitsBetween(1, 6),
    display: (body) => body.replace(/\B(?=\d{3}$)/, '.'),
  }),
];
