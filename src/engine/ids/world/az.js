// Vergi ödəyicisinin eyniləşdirmə nömrəsi (VÖEN): eight digits, a check digit, and 1 for an Azerbaijani legal entity
// or 2 for a person.
import { digitAt, weightedSum } from '../checksums.js';
import { defineIdType, digits } from '../define.js';
export const az = [
  defineIdType({
    id: 'az_voen',
    name: 'Azerbaijani tax number (VÖEN)',
    country: 'AZ',
    kind: 'tax',
    example: '9900003871',
    ...digits(10),
    component: (body) => (/[12]$/.test(body) ? null : 'expected 1 or 2 as the last digit'),
    passes: (body) => weightedSum(body, [4, 1, 8, 6, 2, 7, 5, 3]) % 11 === digitAt(body, 8),
    padTo: 10,
  }),
];
