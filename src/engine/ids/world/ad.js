// Número de Registre Tributari (NRT): a letter for the kind of Andorran taxpayer, six digits and a control letter,
// which is not verified.
import { defineIdType, masked } from '../define.js';

function component(body) {
  if (/^[^ACDEFGLOPU]/.test(body)) return 'expected A, C, D, E, F, G, L, O, P or U as the first letter';
  if (/^[AL][^7]/.test(body)) return 'expected a number from 700000 to 799999 after A or L';
  return /^F[7-9]/.test(body) ? 'expected a number below 700000 after F' : null;
}
export const ad = [
  defineIdType({
    id: 'ad_nrt',
    name: 'Andorran tax register number (NRT)',
    country: 'AD',
    kind: 'tax',
    example: 'U132950X',
    pattern: /^[A-Z]\d{6}[A-Z]$/,
    lengths: [8],
    shape: 'a letter, 6 digits and a letter',
    component,
    display: (body) => masked(body, '#-######-#'),
  }),
];
