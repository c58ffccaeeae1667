// New Zealand Business Number (NZBN), which is a GS1 location number; the Companies Office's own number; and Inland
// Revenue's IRD number, which is also the GST number.
import { digitAt, weightedSum } from '../checksums.js';
import { defineIdType, digits } from '../define.js';

const irdWeights = [
  [3, 2, 7, 6, 5, 4, 3, 2],
  [7, 4, 3, 2, 5, 2, 7, 6],
];
function passesIrd(body) {
  const number = body.padStart(9, '0');
  // The second weights count only where the first give 10.
  const candidates = irdWeights.map((weights) => (11 - (weightedSum(number, weights) % 11)) % 11);
  return candidates.find((digit) => digit < 10) === digitAt(body, -1);
}
export const nz = [
  defineIdType({
    id: 'nz_nzbn',
    name: 'New Zealand Business Number',
    country: 'NZ',
    kind: 'company',
    example: '9429046230881',
    ...digits(13),
    component: (body) => (body.startsWith('94') ? null : 'expected 94 as the first two digits'),
    passes: (body) => weightedSum(body, [1, 3, 1, 3, 1, 3, 1, 3, 1, 3, 1, 3, 1]) % 10 === 0,
  }),
  defineIdType({
    id: 'nz_crn',
    name: 'New Zealand company number',
    country: 'NZ',
    kind: 'company',
    example: '1166320',
    // Numbers are issued in sequence and are nearing ten million. A higher one, or one with hyphens, is a mistyped IRD number.
    pattern: /^(?:\d{1,7}|10\d{6})$/,
    lengths: [],
    wrongLength: /^\d*$/,
    shape: 'a number below 11000000, without hyphens',
    compact: (text) => text.replace(/[\s.,]/g, '').replace(/^0+/, ''),
  }),
  defineIdType({
    id: 'nz_ird',
    name: 'New Zealand IRD (GST) number',
    country: 'NZ',
    kind: 'tax',
    example: '49098576',
    ...digits(8, 9),
    aliases: ['NZ'],
    component: (body) =>
      Number(body) >= 1e7 && Number(body) <= 2e8 ? null : 'expected a number from 10-000-000 to 200-000-000',
    passes: passesIrd,
    display: (body) => body.replace(/(\d{3})(\d{3})$/, '-$1-$2'),
    canonical: (value) => value.replace(/^0/, ''),
  }),
];
