// Cadastro Nacional da Pessoa Jurídica (CNPJ): eight characters for the company, four for the establishment and two
// check digits. Numbers issued from July 2026 may have letters among the first twelve.
import { weightedSum } from '../checksums.js';
import { defineIdType, masked } from '../define.js';

const weights = [6, 5, 4, 3, 2, 9, 8, 7, 6, 5, 4, 3, 2];
// A letter is worth its ASCII code less 48, which is how `weightedSum` reads every character.
function checkDigit(front) {
  const rest = weightedSum(front, weights.slice(-front.length)) % 11;
  return rest < 2 ? 0 : 11 - rest;
}
/** Completes the twelve characters that name a company and one of its establishments. */
export function withCnpjCheckDigits(front) {
  const first = front + checkDigit(front);
  return first + checkDigit(first);
}
export const br = [
  defineIdType({
    id: 'br_cnpj',
    name: 'Brazilian company number (CNPJ)',
    country: 'BR',
    kind: 'company',
    example: '33000167000101',
    pattern: /^[A-Z\d]{12}\d{2}$/,
    lengths: [14],
    shape: '12 digits or letters, then 2 digits',
    passes: (body) => withCnpjCheckDigits(body.slice(0, 12)) === body,
    padTo: 14,
    padFrom: 3,
    display: (body) => masked(body, '##.###.###/####-##'),
  }),
];
