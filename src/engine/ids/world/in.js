// Goods and Services Tax Identification Number (GSTIN): a state code, the holder's ten-character PAN, a count of its
// registrations in that state, a letter that is nearly always Z, and a check character.
import { defineIdType } from '../define.js';

function component(body) {
  if (!/^(0[1-9]|[12]\d|3[0-8]|9[79])/.test(body)) return 'expected a state code from 01 to 38, 97 or 99 at the start';
  if (!/^.{5}[ABCEFGHJKLPT].(?!0000)/.test(body)) return 'expected a PAN as characters 3 to 12';
  // C and D mark those who collect or deduct tax at source.
  return /[^0][ZCD].$/.test(body) ? null : 'expected a count from 1, then Z, before the check character';
}
/** Luhn's rule in base 36. */
function passes(body) {
  const products = Array.from(body, (character, i) => Number.parseInt(character, 36) * (1 + (i % 2)));
  return products.reduce((sum, product) => sum + Math.floor(product / 36) + (product % 36), 0) % 36 === 0;
}
export const india = [
  defineIdType({
    id: 'in_gstin',
    name: 'Indian GST number (GSTIN)',
    country: 'IN',
    kind: 'vat',
    example: '27AAACR5055K1Z7',
    pattern: /^\d{2}[A-Z]{5}\d{4}[A-Z][A-Z\d]{3}$/,
    lengths: [15],
    shape: '2 digits, 5 letters, 4 digits, a letter and 3 more characters',
    component,
    passes,
  }),
];
