// Учётный номер плательщика (УНП): nine digits for a Belarusian organisation. A person's starts with two letters, taken
// from those that look the same in Cyrillic and Latin.
import { digitAt, weightedSum } from '../checksums.js';
import { defineIdType, withoutSeparators } from '../define.js';

const latin = 'ABCEHKMOPT';
const cyrillic = 'АВСЕНКМОРТ';
function compact(text) {
  const bare = withoutSeparators(text).replace(/^(УНП|UNP)/, '');
  return bare.replace(/[А-Т]/g, (letter) => latin[cyrillic.indexOf(letter)] ?? letter);
}
function passes(body) {
  const region = Number.parseInt(body.charAt(0), 36);
  const rest = body.slice(1).replace(/^[A-Z]/, (letter) => String(latin.indexOf(letter)));
  return (29 * region + weightedSum(rest, [23, 19, 17, 13, 7, 5, 3])) % 11 === digitAt(body, -1);
}
export const by = [
  defineIdType({
    id: 'by_unp',
    name: 'Belarusian taxpayer number (UNP)',
    country: 'BY',
    kind: 'tax',
    example: '100217336',
    pattern: /^(\d{2}|[ABCEHKMOPT]{2})\d{7}$/,
    lengths: [9],
    shape: '9 digits, or 2 letters and 7 digits',
    compact,
    component: (body) =>
      /^[1-8ABCEHKM]/.test(body) ? null : 'expected a region at the start: 1 to 8, A, B, C, E, H, K or M',
    passes,
  }),
];
