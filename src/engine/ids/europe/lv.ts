// Reģistrācijas numurs: an organisation's eleven digits. PVN maksātāja numurs: the VAT number, which is LV and either
// those or a personal code, whose first digit is 0 to 3.
import { digitAt, weightedSum } from '../checksums.js';
import { defineIdType, digits } from '../define.js';
import type { IdType } from '../id-type.js';
import { birthDateFlaw, pairAt } from './parts.js';

function isPersonal(body: string): boolean {
  return digitAt(body, 0) <= 3;
}

function passesAsOrganisation(body: string): boolean {
  return weightedSum(body, [9, 1, 4, 8, 3, 10, 2, 5, 7, 6, 1]) % 11 === 3;
}

function passesAsPerson(body: string): boolean {
  return ((1 + weightedSum(body, [10, 5, 8, 4, 2, 1, 6, 3, 7, 9])) % 11) % 10 === digitAt(body, 10);
}

/** Personal codes issued since 2017 start with 32 to 39 and hold no date. */
function personalCodeFlaw(body: string): string | null {
  if (!isPersonal(body) || pairAt(body, 0) >= 32) return null;
  return birthDateFlaw(1800 + 100 * digitAt(body, 6) + pairAt(body, 4), pairAt(body, 2), pairAt(body, 0));
}

export const lv: IdType[] = [
  defineIdType({
    id: 'lv_vat',
    name: 'Latvian VAT number',
    country: 'LV',
    kind: 'vat',
    example: 'LV40003032949',
    prefix: 'LV',
    ...digits(11),
    padTo: 11,
    padFrom: 10,
    component: personalCodeFlaw,
    passes: (body) => (isPersonal(body) ? passesAsPerson(body) : passesAsOrganisation(body)),
  }),
  defineIdType({
    id: 'lv_regnr',
    name: 'Latvian registration number',
    country: 'LV',
    kind: 'company',
    example: '40003032949',
    aliases: ['LV'],
    // Entities that closed in the 1990s kept a number of nine digits, with no check digit.
    pattern: /^(?:\d{11}|\d{9})$/,
    lengths: [11],
    shape: '11 digits',
    padTo: 9,
    padFrom: 6,
    component: (body) =>
      body.length === 11 && isPersonal(body) ? "a number that starts with 0 to 3 is a person's" : null,
    passes: (body) => body.length === 9 || passesAsOrganisation(body),
  }),
];
