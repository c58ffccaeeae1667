// Nomor Pokok Wajib Pajak (NPWP): fifteen digits, of which the ninth is the check digit. Since 2024 an Indonesian
// organisation puts a zero in front, and a citizen uses the sixteen-digit identity number (NIK), which has none.
import { passesLuhn } from '../checksums.js';
import { defineIdType, digits, masked } from '../define.js';

// A province, a district, and a date of birth in which a woman's day is raised by 40.
const identityNumber = /^[1-9][1-9]\d{4}([04][1-9]|[1256]\d|[37][01])(0[1-9]|1[0-2])/;
function isCitizens(body) {
  return body.length === 16 && body[0] !== '0';
}
export const id = [
  defineIdType({
    id: 'id_npwp',
    name: 'Indonesian taxpayer number (NPWP)',
    country: 'ID',
    kind: 'tax',
    example: '010016103051000',
    ...digits(15, 16),
    component: (body) =>
      isCitizens(body) && !identityNumber.test(body)
        ? 'expected 16 digits to start with 0, or with a region and a date of birth'
        : null,
    passes: (body) => isCitizens(body) || passesLuhn(body.slice(0, -6)),
    padTo: 15,
    display: (body) => masked(body, '##.###.###.#-###.###'),
    canonical: (value) => value.replace(/^0(?=\d{15})/, ''),
  }),
];
