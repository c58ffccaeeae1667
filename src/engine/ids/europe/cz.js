// Identifikační číslo osoby (IČO): the organisation number. Daňové identifikační číslo (DIČ): the VAT number, which is
// CZ and an IČO, a birth number, or nine digits from the tax office that start with 6.
import { digitAt, weightedSum } from '../checksums.js';
import { defineIdType, digits } from '../define.js';
import { birthNumberFlaw, ico, passesBirthNumber, passesIco } from './czechoslovak.js';

function isFromTaxOffice(body) {
  return body.length === 9 && body.startsWith('6');
}
function component(body) {
  if (body.length === 8) return body.startsWith('9') ? 'a number of 8 digits never starts with 9' : null;
  return isFromTaxOffice(body) ? null : birthNumberFlaw(body);
}
function passes(body) {
  if (body.length === 8) return passesIco(body);
  if (!isFromTaxOffice(body)) return passesBirthNumber(body);
  return ((weightedSum(body, [0, 8, 7, 6, 5, 4, 3, 2]) % 11) + 8) % 10 === digitAt(body, 8);
}
export const cz = [
  defineIdType({ ...ico, id: 'cz_ico', name: 'Czech organisation number (IČO)', country: 'CZ', example: '00177041' }),
  defineIdType({
    id: 'cz_vat',
    name: 'Czech VAT number',
    country: 'CZ',
    kind: 'vat',
    example: 'CZ00177041',
    prefix: 'CZ',
    ...digits(8, 9, 10),
    padTo: 8,
    padFrom: 4,
    component,
    passes,
  }),
];
