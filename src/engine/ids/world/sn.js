// Numéro d'identification national des entreprises et associations (NINEA): seven or nine digits, often followed by
// the COFI, three characters for the Senegalese holder's tax regime, tax centre and legal form.
import { weightedSum } from '../checksums.js';
import { defineIdType } from '../define.js';

const cofi = /\d[A-Z]\d$/;
export const sn = [
  defineIdType({
    id: 'sn_ninea',
    name: 'Senegalese business number (NINEA)',
    country: 'SN',
    kind: 'company',
    example: '30672212G2',
    pattern: /^\d{7}(\d{2})?(\d[A-Z]\d)?$/,
    lengths: [7, 9, 10, 12],
    shape: '7 or 9 digits, perhaps with a tax code such as 2G3',
    component: (body) =>
      body.length <= 9 || /[0-2][^IOXY]\d$/.test(body)
        ? null
        : 'expected a tax code of 0, 1 or 2, a letter other than I, O, X or Y, and a digit',
    passes: (body) => weightedSum(body.replace(cofi, '').padStart(9, '0'), [1, 2, 1, 2, 1, 2, 1, 2, 1]) % 10 === 0,
    display: (body) => body.replace(cofi, ' $&'),
  }),
];
