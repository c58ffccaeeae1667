// Identifikačné číslo organizácie (IČO): the organisation number. IČ DPH: the VAT number, which is SK and the tax number
// or a birth number, and has nothing to do with the IČO.
import { defineIdType, digits, masked } from '../define.js';
import { birthNumberFlaw, ico, passesBirthNumber } from './czechoslovak.js';
import { noLeadingZero } from './parts.js';

function isBirthNumber(body) {
  return passesBirthNumber(body) && birthNumberFlaw(body) === null;
}
function taxNumberFlaw(body) {
  return noLeadingZero(body) ?? ('234789'.includes(body.charAt(2)) ? null : 'the third digit is 2, 3, 4, 7, 8 or 9');
}
export const sk = [
  defineIdType({
    ...ico,
    id: 'sk_ico',
    name: 'Slovak organisation number (IČO)',
    country: 'SK',
    example: '31322832',
    display: (body) => masked(body, '## ### ###'),
  }),
  defineIdType({
    id: 'sk_vat',
    name: 'Slovak VAT number',
    country: 'SK',
    kind: 'vat',
    example: 'SK2020273893',
    prefix: 'SK',
    ...digits(10),
    component(body) {
      const flaw = taxNumberFlaw(body);
      return flaw && !isBirthNumber(body) ? flaw : null;
    },
    passes: (body) => Number(body) % 11 === 0 || isBirthNumber(body),
  }),
];
