// PVM mokėtojo kodas: the VAT number. Nine digits for a legal entity; twelve for a person or a newer registration.
import { digitAt, mod11WithRetry } from '../checksums.js';
import { defineIdType, digits } from '../define.js';

function passes(body) {
  const check = mod11WithRetry(body.slice(0, -1), [1, 2, 3, 4, 5, 6, 7, 8, 9, 1, 2], [3, 4, 5, 6, 7, 8, 9, 1, 2, 3, 4]);
  return check === digitAt(body, -1);
}
export const lt = [
  defineIdType({
    id: 'lt_vat',
    name: 'Lithuanian VAT number',
    country: 'LT',
    kind: 'vat',
    example: 'LT230335113',
    prefix: 'LT',
    ...digits(9, 12),
    component: (body) => (digitAt(body, -2) === 1 ? null : 'the last digit but one is always 1'),
    passes,
  }),
];
