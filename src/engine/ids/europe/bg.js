// Идентификационен номер по ДДС: the VAT number. Nine digits are a company's code (ЕИК). Ten are a citizen's number
// (ЕГН), a foreigner's (ЛНЧ) or one from the tax office, and nothing but the check digit tells those apart.
import { digitAt, mod11WithRetry, weightedSum } from '../checksums.js';
import { defineIdType, digits } from '../define.js';
import { birthDateFlaw, pairAt } from './parts.js';

function isCompany(body) {
  return mod11WithRetry(body, [1, 2, 3, 4, 5, 6, 7, 8], [3, 4, 5, 6, 7, 8, 9, 10]) === digitAt(body, 8);
}
function isCitizen(body) {
  if ((weightedSum(body, [2, 4, 8, 5, 10, 9, 7, 3, 6]) % 11) % 10 !== digitAt(body, 9)) return false;
  // The month is raised by 20 for the 1800s and by 40 for the 2000s.
  const month = pairAt(body, 2);
  const century = [1900, 1800, 2000][Math.floor(month / 20)];
  return century !== undefined && birthDateFlaw(century + pairAt(body, 0), month % 20, pairAt(body, 4)) === null;
}
function isForeigner(body) {
  return weightedSum(body, [21, 19, 17, 13, 11, 9, 7, 3, 1]) % 10 === digitAt(body, 9);
}
function isFromTaxOffice(body) {
  return weightedSum(body, [4, 3, 2, 7, 6, 5, 4, 3, 2, 1]) % 11 === 0;
}
export const bg = [
  defineIdType({
    id: 'bg_vat',
    name: 'Bulgarian VAT number',
    country: 'BG',
    kind: 'vat',
    example: 'BG812114069',
    prefix: 'BG',
    ...digits(9, 10),
    padTo: 9,
    padFrom: 5,
    passes: (body) =>
      body.length === 9 ? isCompany(body) : isFromTaxOffice(body) || isForeigner(body) || isCitizen(body),
  }),
];
