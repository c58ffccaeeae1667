// Registro Único Tributario (RUT): two digits for the Uruguayan office, a serial number, 001 and a check digit.
import { weightedSum } from '../checksums.js';
import { defineIdType, digits, masked } from '../define.js';

function component(body) {
  if (!/^(0[1-9]|1\d|2[0-2])/.test(body)) return 'expected 01 to 22 as the first two digits';
  if (body.slice(2, 8) === '000000') return 'expected a serial number above zero as digits 3 to 8';
  return body.slice(8, 11) === '001' ? null : 'expected 001 before the check digit';
}
export const uy = [
  defineIdType({
    id: 'uy_rut',
    name: 'Uruguayan tax number (RUT)',
    country: 'UY',
    kind: 'tax',
    example: '211003420017',
    ...digits(12),
    aliases: ['UY'],
    component,
    passes: (body) => weightedSum(body, [4, 3, 2, 9, 8, 7, 6, 5, 4, 3, 2, 1]) % 11 === 0,
    padTo: 12,
    display: (body) => masked(body, '##-######-###-#'),
  }),
];
