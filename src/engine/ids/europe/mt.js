// VAT number: six digits and two check digits.
import { weightedSum } from '../checksums.js';
import { defineIdType, digits, masked } from '../define.js';
import { noLeadingZero } from './parts.js';
export const mt = [
  defineIdType({
    id: 'mt_vat',
    name: 'Maltese VAT number',
    country: 'MT',
    kind: 'vat',
    example: 'MT12826209',
    prefix: 'MT',
    ...digits(8),
    component: noLeadingZero,
    passes: (body) => weightedSum(body, [3, 4, 6, 7, 8, 9, 10, 1]) % 37 === 0,
    display: (body) => masked(body, 'MT ####-####'),
  }),
];
