// Organisasjonsnummer: nine digits from Enhetsregisteret. Between NO and MVA it is also the VAT number.
import { weightedSum } from '../checksums.js';
import { defineIdType, masked } from '../define.js';

const number = {
  country: 'NO',
  pattern: /^\d{9}$/,
  lengths: [9],
  shape: '9 digits',
  passes: (body) => weightedSum(body, [3, 2, 7, 6, 5, 4, 3, 2, 1]) % 11 === 0,
};
export const no = [
  defineIdType({
    ...number,
    id: 'no_orgnr',
    name: 'Norwegian organisation number',
    kind: 'company',
    example: '923609016',
    display: (body) => masked(body, '### ### ###'),
  }),
  defineIdType({
    ...number,
    id: 'no_vat',
    name: 'Norwegian VAT number',
    kind: 'vat',
    example: 'NO923609016MVA',
    prefix: 'NO',
    suffix: 'MVA',
    display: (body) => masked(body, 'NO ### ### ### MVA'),
  }),
];
