// CVR-nummer: eight digits from Det Centrale Virksomhedsregister. After DK, it or an SE-nummer is the VAT number.
import { weightedSum } from '../checksums.js';
import { defineIdType, digits, masked } from '../define.js';
import { noLeadingZero } from './parts.js';

const number = {
  country: 'DK',
  ...digits(8),
  component: noLeadingZero,
  passes: (body) => weightedSum(body, [2, 7, 6, 5, 4, 3, 2, 1]) % 11 === 0,
};
export const dk = [
  defineIdType({
    ...number,
    id: 'dk_cvr',
    name: 'Danish business register number (CVR)',
    kind: 'company',
    example: '24256790',
    aliases: ['DK'],
    display: (body) => masked(body, '## ## ## ##'),
  }),
  defineIdType({
    ...number,
    id: 'dk_vat',
    name: 'Danish VAT number',
    kind: 'vat',
    example: 'DK24256790',
    prefix: 'DK',
    display: (body) => masked(body, 'DK ## ## ## ##'),
  }),
];
