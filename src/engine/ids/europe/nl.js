// Btw-identificatienummer: the VAT number. KVK-nummer: the trade register's number, unrelated to it. RSIN: the number of
// a legal entity or partnership, which is usually the first nine digits of its VAT number.
import { remainder, weightedSum } from '../checksums.js';
import { defineIdType, digits, masked, notAllZeros } from '../define.js';

function passesElevenTest(body) {
  return weightedSum(body, [9, 8, 7, 6, 5, 4, 3, 2, -1]) % 11 === 0;
}
export const nl = [
  defineIdType({
    id: 'nl_vat',
    name: 'Dutch VAT number',
    country: 'NL',
    kind: 'vat',
    example: 'NL805734958B01',
    prefix: 'NL',
    pattern: /^\d{9}B\d{2}$/,
    lengths: [12],
    shape: '9 digits, B and 2 digits',
    padTo: 12,
    padFrom: 7,
    component: (body) => (body.endsWith('00') ? 'the digits after B start at 01' : notAllZeros(body.slice(0, 9))),
    // Sole traders' numbers since 2020 are checked as a whole, prefix included.
    passes: (body) => passesElevenTest(body) || remainder(`NL${body}`, 97) === 1,
    display: (body) => masked(body, 'NL ####.##.###.#.##'),
  }),
  defineIdType({
    id: 'nl_kvk',
    name: 'Dutch trade register number (KVK)',
    country: 'NL',
    kind: 'company',
    example: '68750110',
    ...digits(8),
    padTo: 8,
    padFrom: 7,
  }),
  defineIdType({
    id: 'nl_rsin',
    name: 'Dutch legal entity number (RSIN)',
    country: 'NL',
    kind: 'tax',
    example: '805734958',
    ...digits(9),
    padTo: 9,
    padFrom: 6,
    passes: passesElevenTest,
    display: (body) => masked(body, '####.##.###'),
  }),
];
