// Australian Business Number (ABN), which any business can hold and its GST registration hangs on, and Australian
// Company Number (ACN). A company's ABN is two check digits and then its ACN.
import { weightedSum } from '../checksums.js';
import { defineIdType, digits, masked } from '../define.js';
export const au = [
  defineIdType({
    id: 'au_abn',
    name: 'Australian Business Number',
    country: 'AU',
    kind: 'company',
    example: '51824753556',
    ...digits(11),
    // The first digit counts as one less, which takes its weight off the sum.
    passes: (body) => (weightedSum(body, [10, 1, 3, 5, 7, 9, 11, 13, 15, 17, 19]) - 10) % 89 === 0,
    display: (body) => masked(body, '## ### ### ###'),
  }),
  defineIdType({
    id: 'au_acn',
    name: 'Australian Company Number',
    country: 'AU',
    kind: 'company',
    example: '000014675',
    ...digits(9),
    passes: (body) => weightedSum(body, [8, 7, 6, 5, 4, 3, 2, 1, 1]) % 10 === 0,
    padTo: 9,
    padFrom: 4,
    display: (body) => masked(body, '### ### ###'),
    encodes: () => ({ formationCountry: 'AU' }),
  }),
];
