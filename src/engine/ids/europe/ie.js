// VAT number: seven digits, a check letter and, since 2013, a second letter. The old style has a letter, + or * in
// second place. Company number: a serial number from the Companies Registration Office, unrelated to it.
import { weightedSum } from '../checksums.js';
import { defineIdType, digitsBetween, dropping } from '../define.js';
import { noLeadingZero } from './parts.js';

const alphabet = 'WABCDEFGHIJKLMNOPQRSTUV';
function passes(body) {
  const sum = /^\d\d/.test(body)
    ? weightedSum(body, [8, 7, 6, 5, 4, 3, 2]) + 9 * alphabet.indexOf(body[8] ?? 'W')
    : weightedSum(body, [2, 0, 7, 6, 5, 4, 3]);
  return body[7] === alphabet[sum % 23];
}
export const ie = [
  defineIdType({
    id: 'ie_vat',
    name: 'Irish VAT number',
    country: 'IE',
    kind: 'vat',
    example: 'IE6388047V',
    prefix: 'IE',
    pattern: /^\d[A-Z\d+*]\d{5}[A-W]{1,2}$/,
    lengths: [8, 9],
    shape: '7 digits and 1 or 2 letters from A to W (old numbers have a letter in second place)',
    passes,
  }),
  defineIdType({
    id: 'ie_crn',
    name: 'Irish company number',
    country: 'IE',
    kind: 'company',
    example: '25332',
    ...digitsBetween(1, 7),
    compact: dropping(/^0+(?=\d)/),
    component: noLeadingZero,
  }),
];
