// Cadastro Nacional da Pessoa Jurídica (CNPJ): eight characters for the company, four for the establishment and two
// check digits. Numbers issued from July 2026 may have letters among the first twelve.
import { digitAt, mod11Digit } from '../checksums.js';
import { defineIdType, masked } from '../define.js';
import type { IdType } from '../id-type.js';

const weights = [6, 5, 4, 3, 2, 9, 8, 7, 6, 5, 4, 3, 2];

// A letter is worth its ASCII code less 48, which is how a weighted sum reads every character.
function passes(body: string): boolean {
  return mod11Digit(body, weights.slice(1)) === digitAt(body, 12) && mod11Digit(body, weights) === digitAt(body, 13);
}

export const br: IdType[] = [
  defineIdType({
    id: 'br_cnpj',
    name: 'Brazilian company number (CNPJ)',
    country: 'BR',
    kind: 'company',
    example: '33000167000101',
    pattern: /^[A-Z\d]{12}\d{2}$/,
    lengths: [14],
    shape: '12 digits or letters, then 2 digits',
    passes,
    padTo: 14,
    padFrom: 3,
    display: (body) => masked(body, '##.###.###/####-##'),
  }),
];
