// Numéro d'identification à la TVA: the VAT number, six digits and two check digits.
import { defineIdType, digits } from '../define.js';
import { pairAt } from './parts.js';
export const lu = [
  defineIdType({
    id: 'lu_vat',
    name: 'Luxembourg VAT number',
    country: 'LU',
    kind: 'vat',
    example: 'LU20260743',
    prefix: 'LU',
    ...digits(8),
    passes: (body) => Number(body.slice(0, 6)) % 89 === pairAt(body, 6),
  }),
];
