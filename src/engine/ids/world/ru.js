// Основной государственный регистрационный номер (ОГРН): thirteen digits for a Russian legal entity, and fifteen
// (ОГРНИП) for a sole trader.
import { digitAt, remainder } from '../checksums.js';
import { defineIdType, digits } from '../define.js';

function component(body) {
  if (body.length === 15) return /^[34]/.test(body) ? null : 'expected 15 digits to start with 3 or 4';
  return body[0] === '0' ? 'expected a first digit from 1 to 9' : null;
}
export const ru = [
  defineIdType({
    id: 'ru_ogrn',
    name: 'Russian state registration number (OGRN)',
    country: 'RU',
    kind: 'company',
    example: '1027700132195',
    ...digits(13, 15),
    shape: '13 digits, or 15 for a sole trader',
    component,
    passes: (body) => remainder(body.slice(0, -1), body.length === 13 ? 11 : 13) % 10 === digitAt(body, -1),
    encodes: (value) => (/^[15]/.test(value) ? { formationCountry: 'RU' } : {}),
  }),
];
