// Goods and Services Tax Identification Number (GSTIN): a state code, the holder's ten-character PAN, a count of its
// registrations in that state, a letter that is nearly always Z, and a check character.
import { defineIdType } from '../define.js';
import type { IdType } from '../id-type.js';

/** A PAN. An office that deducts tax at source may have its TAN there, which has a digit in fifth place. */
const resident = String.raw`[A-Z]{4}[A-Z\d]\d{4}[A-Z][A-Z\d]{2}`;
/** A year, a country and a serial number, then NR (non-resident), OS (online services), UN or ON (such as embassies). */
const foreign = String.raw`\d{2}[A-Z]{3}\d{5}(?:NR|OS|UN|ON)`;

function component(body: string): string | null {
  if (!/^(0[1-9]|[12]\d|3[0-8]|9[79])/.test(body)) return 'expected a state code from 01 to 38, 97 or 99 at the start';
  const hasNoPan = /^\d{4}|^.{6}\d.{6}D/.test(body);
  if (hasNoPan) return null;
  if (!/^.{5}[ABCEFGHJKLPT][A-Z](?!0000)/.test(body)) return 'expected a PAN as characters 3 to 12';
  // C and D mark those who collect or deduct tax at source.
  return /[^0][ZCD].$/.test(body) ? null : 'expected a count from 1, then Z, before the check character';
}

/** Luhn's rule in base 36. */
function passes(body: string): boolean {
  const products = Array.from(body, (character, i) => Number.parseInt(character, 36) * (1 + (i % 2)));
  return products.reduce((sum, product) => sum + Math.floor(product / 36) + (product % 36), 0) % 36 === 0;
}

export const india: IdType[] = [
  defineIdType({
    id: 'in_gstin',
    name: 'Indian GST number (GSTIN)',
    country: 'IN',
    kind: 'vat',
    example: '27AAACR5055K1Z7',
    pattern: new RegExp(String.raw`^\d{2}(?:${resident}|${foreign})[A-Z\d]$`),
    lengths: [15],
    shape: '2 digits, 5 letters, 4 digits, a letter and 3 more characters',
    component,
    passes,
  }),
];
