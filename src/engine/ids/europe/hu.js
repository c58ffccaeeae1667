// Közösségi adószám: the VAT number, which is HU and the first eight digits of the tax number.
import { weightedSum } from '../checksums.js';
import { defineIdType, digits } from '../define.js';
export const hu = [
  defineIdType({
    id: 'hu_vat',
    name: 'Hungarian VAT number',
    country: 'HU',
    kind: 'vat',
    example: 'HU10773381',
    prefix: 'HU',
    ...digits(8),
    passes: (body) => weightedSum(body, [9, 7, 3, 1, 9, 7, 3, 1]) % 10 === 0,
  }),
];
