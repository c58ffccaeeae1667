// Osobni identifikacijski broj (OIB): the number of a person or an organisation, which after HR is the VAT number.
import { passesMod11And10 } from '../checksums.js';
import { defineIdType, digits } from '../define.js';
export const hr = [
  defineIdType({
    id: 'hr_vat',
    name: 'Croatian VAT number',
    country: 'HR',
    kind: 'vat',
    example: 'HR27759560625',
    prefix: 'HR',
    ...digits(11),
    padTo: 11,
    padFrom: 9,
    passes: passesMod11And10,
  }),
];
