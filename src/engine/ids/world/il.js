// מספר חברה (ח.פ.): nine digits for an Israeli corporate body. The first two tell a company from a partnership, a
// foreign company or an association.
import { passesLuhn } from '../checksums.js';
import { defineIdType, digits } from '../define.js';
export const il = [
  defineIdType({
    id: 'il_hp',
    name: 'Israeli company number',
    country: 'IL',
    kind: 'company',
    example: '520013954',
    ...digits(9),
    component: (body) => (body[0] === '5' ? null : 'expected 5 as the first digit'),
    passes: passesLuhn,
    encodes: (value) => (/^5[12]/.test(value) ? { formationCountry: 'IL' } : {}),
  }),
];
