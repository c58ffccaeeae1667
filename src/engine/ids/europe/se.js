// Organisationsnummer: ten digits, which for a sole trader are the owner's personal number. Between SE and 01 it is the
// VAT number (momsregistreringsnummer).
import { passesLuhn } from '../checksums.js';
import { defineIdType, digits, masked } from '../define.js';
export const se = [
  defineIdType({
    id: 'se_orgnr',
    name: 'Swedish organisation number',
    country: 'SE',
    kind: 'company',
    example: '5560125790',
    ...digits(10),
    passes: passesLuhn,
    display: (body) => masked(body, '######-####'),
  }),
  defineIdType({
    id: 'se_vat',
    name: 'Swedish VAT number',
    country: 'SE',
    kind: 'vat',
    example: 'SE556012579001',
    prefix: 'SE',
    ...digits(12),
    component: (body) => (body.endsWith('01') ? null : 'the number ends in 01'),
    passes: (body) => passesLuhn(body.slice(0, 10)),
  }),
];
