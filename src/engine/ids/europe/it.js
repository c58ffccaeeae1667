// Partita IVA: the VAT number. Seven digits for the holder, three for the tax office and a check digit.
import { passesLuhn } from '../checksums.js';
import { defineIdType, digits } from '../define.js';

function component(body) {
  if (body.startsWith('0000000')) return 'the first 7 digits are never all zeros';
  const office = Number(body.slice(7, 10));
  const exists = (office >= 1 && office <= 100) || [120, 121, 888, 999].includes(office);
  return exists ? null : `digits 8 to 10 name a tax office, and none has the number ${body.slice(7, 10)}`;
}
export const it = [
  defineIdType({
    id: 'it_vat',
    name: 'Italian VAT number',
    country: 'IT',
    kind: 'vat',
    example: 'IT00905811006',
    prefix: 'IT',
    ...digits(11),
    padTo: 11,
    padFrom: 8,
    component,
    passes: passesLuhn,
  }),
];
