// Business Number (numéro d'entreprise) from the Canada Revenue Agency, alone or with a programme account such as
// RT0001 for GST, and the number that Corporations Canada gives a federal corporation.
import { passesLuhn } from '../checksums.js';
import { defineIdType, digitsBetween, dropping, hyphenated, masked } from '../define.js';
export const ca = [
  defineIdType({
    id: 'ca_bn',
    name: 'Canadian Business Number',
    country: 'CA',
    kind: 'tax',
    example: '106679285',
    pattern: /^\d{9}([A-Z]{2}\d{4})?$/,
    lengths: [9, 15],
    shape: '9 digits, perhaps with an account such as RT0001',
    component: (body) =>
      body.length === 9 || body[9] === 'R' ? null : 'expected an account that starts with R, such as RT0001 or RC0001',
    passes: (body) => passesLuhn(body.slice(0, 9)),
    display: (body) => masked(body, '######### ## ####'),
  }),
  defineIdType({
    id: 'ca_corp',
    name: 'Canadian federal corporation number',
    country: 'CA',
    kind: 'company',
    example: '2291011',
    // The last digit is a check digit whose rule is not confirmed, so it is not verified.
    ...digitsBetween(2, 8),
    compact: dropping(/^0+/),
    display: hyphenated,
    encodes: () => ({ formationCountry: 'CA' }),
  }),
];
