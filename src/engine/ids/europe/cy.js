// Αριθμός Εγγραφής Φ.Π.Α.: the VAT number, eight digits and a check letter.
import { digitAt } from '../checksums.js';
import { defineIdType } from '../define.js';

/** What a digit counts for in the first, third, fifth and seventh place. */
const oddPlaceValues = [1, 0, 5, 7, 9, 13, 15, 17, 19, 21];
function checkLetter(body) {
  let sum = 0;
  for (let i = 0; i < 8; i += 2) sum += (oddPlaceValues[digitAt(body, i)] ?? 0) + digitAt(body, i + 1);
  return String.fromCharCode(65 + (sum % 26));
}
export const cy = [
  defineIdType({
    id: 'cy_vat',
    name: 'Cypriot VAT number',
    country: 'CY',
    kind: 'vat',
    example: 'CY10259033P',
    prefix: 'CY',
    pattern: /^\d{8}[A-Z]$/,
    lengths: [9],
    shape: '8 digits and a letter',
    component: (body) => (body.startsWith('12') ? 'the number never starts with 12' : null),
    passes: (body) => body[8] === checkLetter(body),
  }),
];
