// Número de Identificación Tributaria (NIT): a Salvadoran municipality, a date, a serial number and a check digit.
import { digitAt, mod11Digit, weightedSum } from '../checksums.js';
import { defineIdType, digits, masked } from '../define.js';
import type { IdType } from '../id-type.js';

function checkDigit(body: string): number {
  // Serial numbers up to 100 were issued under an older rule.
  if (body.slice(10, 13) <= '100') return (weightedSum(body, [14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2]) % 11) % 10;
  return mod11Digit(body, [2, 7, 6, 5, 4, 3, 2, 7, 6, 5, 4, 3, 2]);
}

export const sv: IdType[] = [
  defineIdType({
    id: 'sv_nit',
    name: 'Salvadoran tax number (NIT)',
    country: 'SV',
    kind: 'tax',
    example: '06140507071048',
    ...digits(14),
    aliases: ['SV'],
    component: (body) => (/^[019]/.test(body) ? null : 'expected 0, 1 or 9 as the first digit'),
    passes: (body) => checkDigit(body) === digitAt(body, -1),
    padTo: 14,
    display: (body) => masked(body, '####-######-###-#'),
  }),
];
