// 法人番号 (Corporate Number): a check digit and then twelve digits, from Japan's National Tax Agency.
import { digitAt, weightedSum } from '../checksums.js';
import { defineIdType, digits, masked } from '../define.js';
export const jp = [
  defineIdType({
    id: 'jp_cn',
    name: 'Japanese Corporate Number',
    country: 'JP',
    kind: 'company',
    example: '1180301018771',
    ...digits(13),
    shape: '13 digits (without the T of an invoice number)',
    passes: (body) => digitAt(body, 0) === 9 - (weightedSum(body, [0, 2, 1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 1]) % 9),
    display: (body) => masked(body, '#-####-####-####'),
  }),
];
