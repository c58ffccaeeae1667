// Registro Federal de Contribuyentes (RFC): three letters of a Mexican company's name or four of a person's, the date
// of founding or birth, and a three-character homoclave. Its check character is not verified: real numbers fail it.
import { defineIdType } from '../define.js';

// The tax authority changes the last letter to X when a person's initials spell one of these.
const rudeWord =
  /^(BUE[IY]|[CK]A[CGK][AO]|[CK]O(GE|JO)|COJ[AEI]|[CKQ]ULO|FETO|GUEY|JOTO|MAM[EO]|MEA[RS]|M[EI]ON|MOCO|MULA|PED[AO]|PENE|PUT[AO]|RATA|RUIN)/;
function component(body) {
  if (rudeWord.test(body)) return 'these four letters are never issued; expected X as the fourth';
  const written = body.replace(/^\D+/, '').slice(0, 6);
  const [year = 0, month = 0, day = 0] = written.match(/../g)?.map(Number) ?? [];
  const date = new Date(Date.UTC(2000 + year, month - 1, day));
  return date.getUTCMonth() === month - 1 ? null : `expected a date as YYMMDD, not ${written}`;
}
export const mx = [
  defineIdType({
    id: 'mx_rfc',
    name: 'Mexican taxpayer number (RFC)',
    country: 'MX',
    kind: 'tax',
    example: 'PME380607P35',
    pattern: /^([A-ZÑ&]{3,4}\d{6}[A-Z\d]{3}|[A-ZÑ&]{4}\d{6})$/,
    lengths: [10, 12, 13],
    shape: '3 or 4 letters, a date as YYMMDD and 3 letters or digits',
    component,
  }),
];
