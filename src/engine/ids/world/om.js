// رقم التعريف الضريبي (VATIN): OM, nine digits and a check character, from the Oman Tax Authority.
import { weightedSum } from '../checksums.js';
import { defineIdType } from '../define.js';
export const om = [
  defineIdType({
    id: 'om_vat',
    name: 'Omani VAT number',
    country: 'OM',
    kind: 'vat',
    example: 'OM1100006083',
    prefix: 'OM',
    pattern: /^\d{9}[\dX]$/,
    lengths: [10],
    shape: '9 digits and a digit or X',
    // The rule is inferred from issued numbers, whose first four digits vary too little to show a weight.
    passes: (body) => '123456789X0'[weightedSum(body.slice(4), [1, 6, 3, 7, 9]) % 11] === body[9],
  }),
];
