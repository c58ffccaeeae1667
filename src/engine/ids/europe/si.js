// Identifikacijska številka za DDV: the VAT number, SI and the tax number. Matična številka: the business register's
// number, seven digits and perhaps three characters for a unit.
import { digitAt, weightedSum } from '../checksums.js';
import { defineIdType, digits } from '../define.js';
import { noLeadingZero } from './parts.js';

/** A sum that divides by 11 has no check digit, so no such number is issued. */
function endsInCheckDigit(body, weights) {
  const rest = weightedSum(body, weights) % 11;
  return rest !== 0 && (11 - rest) % 10 === digitAt(body, weights.length);
}
const registerNumber = defineIdType({
  id: 'si_maticna',
  name: 'Slovenian business register number',
  country: 'SI',
  kind: 'company',
  example: '5043611',
  pattern: /^\d{7}(?:[A-Z\d]\d{2})?$/,
  lengths: [7, 10],
  shape: '7 digits, and perhaps 3 characters for a unit',
  passes: (body) => endsInCheckDigit(body, [7, 6, 5, 4, 3, 2]),
  display: (body) => body.padEnd(10, '0'),
});
export const si = [
  defineIdType({
    id: 'si_vat',
    name: 'Slovenian VAT number',
    country: 'SI',
    kind: 'vat',
    example: 'SI82646716',
    prefix: 'SI',
    ...digits(8),
    component: noLeadingZero,
    passes: (body) => endsInCheckDigit(body, [8, 7, 6, 5, 4, 3, 2]),
  }),
  // Unit 000 is the entity itself.
  { ...registerNumber, compact: (text) => registerNumber.compact(text).replace(/^(\d{7})000$/, '$1') },
];
