// Numbers with no check digit that can be verified and no part with rules of its own: only their shape is judged.
import { defineIdType, digits, digitsBetween, masked } from '../define.js';
import type { IdType } from '../id-type.js';

export const shapeOnly: IdType[] = [
  defineIdType({
    id: 'al_nipt',
    name: 'Albanian tax number (NIPT)',
    country: 'AL',
    kind: 'tax',
    example: 'K11715005L',
    pattern: /^[A-M]\d{8}[A-Z]$/,
    lengths: [10],
    shape: 'a letter from A to M, 8 digits and a letter',
    aliases: ['AL'],
  }),
  defineIdType({
    id: 'dz_nif',
    name: 'Algerian tax number (NIF)',
    country: 'DZ',
    kind: 'tax',
    example: '000016001159195',
    ...digits(15, 20),
    shape: '15 digits, or 20 for a branch',
  }),
  defineIdType({
    id: 'eg_tn',
    name: 'Egyptian tax registration number',
    country: 'EG',
    kind: 'tax',
    example: '100292895',
    ...digits(9),
    display: (body) => masked(body, '###-###-###'),
  }),
  defineIdType({
    id: 'fo_vn',
    name: 'Faroese business tax number (V-number)',
    country: 'FO',
    kind: 'tax',
    example: '384941',
    ...digits(6),
    aliases: ['FO'],
  }),
  defineIdType({
    id: 'is_vsk',
    name: 'Icelandic VAT number (VSK)',
    country: 'IS',
    kind: 'vat',
    example: '123456',
    ...digits(5, 6),
    aliases: ['IS'],
  }),
  defineIdType({
    id: 'ke_pin',
    name: 'Kenyan taxpayer number (KRA PIN)',
    country: 'KE',
    kind: 'tax',
    example: 'P051193029R',
    pattern: /^[AP]\d{9}[A-Z]$/,
    lengths: [11],
    shape: 'A or P, 9 digits and a letter',
  }),
  defineIdType({
    id: 'li_peid',
    name: 'Liechtenstein entity number (PEID)',
    country: 'LI',
    kind: 'company',
    example: '1234567',
    ...digitsBetween(4, 12),
    shape: '4 to 12 digits after any leading zeros',
    // Nearly any run of digits fits, so a hyphen, which a PEID never has, is kept as the sign of some other number.
    compact: (text) => text.replace(/[\s.']/g, '').replace(/^0+/, ''),
  }),
];
