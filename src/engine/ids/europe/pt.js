// Número de identificação fiscal (NIF), for an organisation also its NIPC. After PT it is the VAT number.
import { digitAt, weightedSum } from '../checksums.js';
import { defineIdType, digits, masked } from '../define.js';
import { noLeadingZero } from './parts.js';
export const pt = [
  defineIdType({
    id: 'pt_vat',
    name: 'Portuguese VAT number',
    country: 'PT',
    kind: 'vat',
    example: 'PT500697256',
    prefix: 'PT',
    ...digits(9),
    component: noLeadingZero,
    passes: (body) => (weightedSum(body, [2, 3, 4, 5, 6, 7, 8, 9]) % 11) % 10 === digitAt(body, 8),
    display: (body) => masked(body, 'PT ### ### ###'),
    // 5 is a Portuguese legal person and 6 a public body. Foreign entities start with 7 or 98.
    encodes: (body) => (/^[56]/.test(body) ? { formationCountry: 'PT' } : {}),
  }),
];
