// Mã số thuế (MST): ten digits for a Vietnamese taxpayer, and three more for one of its branches.
import { weightedSum } from '../checksums.js';
import { defineIdType, digits, masked } from '../define.js';

function component(body) {
  if (body.slice(2, 9) === '0000000') return 'expected a serial number above zero as digits 3 to 9';
  return body.slice(10) === '000' ? 'expected a branch number from 001' : null;
}
export const vn = [
  defineIdType({
    id: 'vn_mst',
    name: 'Vietnamese tax number (MST)',
    country: 'VN',
    kind: 'tax',
    example: '0300588569',
    ...digits(10, 13),
    shape: '10 digits, or 13 for a branch',
    component,
    passes: (body) => weightedSum(body, [31, 29, 23, 19, 17, 13, 7, 5, 3, 1]) % 11 === 10,
    padTo: 10,
    display: (body) => masked(body, '##########-###'),
  }),
];
