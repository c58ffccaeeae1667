// Registrikood: the registry code, whose first digit tells a business (1) from a public body (7), an association (8)
// or a foundation (9). Käibemaksukohustuslase number (KMKR): the VAT number, which is unrelated.
import { digitAt, mod11WithRetry, weightedSum } from '../checksums.js';
import { defineIdType, digits } from '../define.js';
export const ee = [
  defineIdType({
    id: 'ee_registrikood',
    name: 'Estonian registry code',
    country: 'EE',
    kind: 'company',
    example: '10137319',
    ...digits(8),
    component: (body) => (/^[1789]/.test(body) ? null : 'the code starts with 1, 7, 8 or 9'),
    passes: (body) => mod11WithRetry(body, [1, 2, 3, 4, 5, 6, 7], [3, 4, 5, 6, 7, 8, 9]) === digitAt(body, 7),
    // A business may be the branch of a foreign company.
    encodes: (body) => (body.startsWith('1') ? {} : { formationCountry: 'EE' }),
  }),
  defineIdType({
    id: 'ee_vat',
    name: 'Estonian VAT number',
    country: 'EE',
    kind: 'vat',
    example: 'EE100070008',
    prefix: 'EE',
    ...digits(9),
    passes: (body) => weightedSum(body, [3, 7, 1, 3, 7, 1, 3, 7, 1]) % 10 === 0,
  }),
];
