// Unique Entity Number (UEN). A business has 8 digits, a local company its year and 5 digits, and any other body a
// year such as T08, two letters for its kind and 4 digits. Each ends in a check letter with a rule of its own.
import { weightedSum } from '../checksums.js';
import { defineIdType } from '../define.js';

const alphabet = 'ABCDEFGHJKLMNPQRSTUVWX0123456789';
function checkLetter(body) {
  if (body.length === 9) return 'XMKECAWLJDB'[weightedSum(body, [10, 4, 9, 3, 8, 2, 7, 1]) % 11];
  if (/^\d/.test(body)) return 'ZKCMDNERGWH'[weightedSum(body, [10, 8, 6, 4, 9, 7, 5, 3, 1]) % 11];
  const total = [4, 3, 5, 3, 10, 2, 2, 5, 7].reduce(
    (sum, weight, i) => sum + weight * alphabet.indexOf(body.charAt(i)),
    0,
  );
  return alphabet[(total + 6) % 11];
}
export const sg = [
  defineIdType({
    id: 'sg_uen',
    name: 'Singapore Unique Entity Number',
    country: 'SG',
    kind: 'company',
    example: '196800306E',
    pattern: /^(\d{8,9}|[RST]\d{2}[A-HJ-NP-X]{2}\d{4})[A-Z]$/,
    lengths: [9, 10],
    shape: '8 or 9 digits, or a code such as T08LL0001, then a letter',
    passes: (body) => checkLetter(body) === body.at(-1),
    encodes: (value) => (/^(18|19|20)\d{7}/.test(value) ? { formationCountry: 'SG' } : {}),
  }),
];
