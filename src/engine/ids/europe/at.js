// Umsatzsteuer-Identifikationsnummer (UID): the VAT number. Firmenbuchnummer: the company register's number.
// Abgabenkontonummer: the tax account, which starts with its tax office. The three are issued separately.
import { digitAt, luhn, passesLuhn } from '../checksums.js';
import { defineIdType, digits, masked } from '../define.js';

const taxOffices = new Set(
  '03 04 06 07 08 09 10 11 12 15 16 18 22 23 29 33 38 41 46 51 52 53 54 57 59 61 65 67 68 69 71 72 81 82 83 84 90 91 93 97 98'.split(
    ' ',
  ),
);
const firmenbuch = defineIdType({
  id: 'at_fn',
  name: 'Austrian company register number (Firmenbuchnummer)',
  country: 'AT',
  kind: 'company',
  example: '93363z',
  aliases: ['FN'],
  pattern: /^\d{1,7}[a-z]$/,
  lengths: [2, 3, 4, 5, 6, 7, 8],
  shape: 'up to 7 digits and a letter',
  wrongLength: /^\d*[a-z]$/,
  display: (body) => `FN ${body}`,
});
export const at = [
  defineIdType({
    id: 'at_vat',
    name: 'Austrian VAT number',
    country: 'AT',
    kind: 'vat',
    example: 'ATU14703908',
    prefix: 'ATU',
    aliases: ['AT', 'U'],
    ...digits(8),
    passes: (body) => (luhn(body.slice(0, 7)) + digitAt(body, 7)) % 10 === 6,
  }),
  // The register prints the letter in lower case.
  { ...firmenbuch, compact: (text) => firmenbuch.compact(text).toLowerCase() },
  defineIdType({
    id: 'at_tin',
    name: 'Austrian tax account number',
    country: 'AT',
    kind: 'tax',
    example: '591199013',
    ...digits(9),
    padTo: 9,
    padFrom: 8,
    component: (body) => (taxOffices.has(body.slice(0, 2)) ? null : `no tax office has the number ${body.slice(0, 2)}`),
    passes: passesLuhn,
    display: (body) => masked(body, '##-###/####'),
  }),
];
