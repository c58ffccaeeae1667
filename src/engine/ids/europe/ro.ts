// Cod unic de înregistrare (CUI): a company's number. Cod de TVA: RO and a CUI or a personal number (CNP) of 13 digits.
// Număr de ordine în Registrul Comerțului: the trade register's number, unrelated to them.
import { digitAt, digitsOf, weightedSum } from '../checksums.js';
import { defineIdType, digits, digitsBetween } from '../define.js';
import type { IdType } from '../id-type.js';
import { birthDateFlaw, noLeadingZero, pairAt, wordsOf } from './parts.js';

function passesCui(body: string): boolean {
  return ((10 * weightedSum(body.padStart(10, '0'), [7, 5, 3, 2, 1, 7, 5, 3, 2])) % 11) % 10 === digitAt(body, -1);
}

/** The counties in alphabetical order, Bucharest as 40, and two counties made later. */
function isCounty(code: number): boolean {
  return (code >= 1 && code <= 40) || code === 51 || code === 52;
}

function personalNumberFlaw(body: string): string | null {
  // 41 to 48 are Bucharest's sectors. 70 and 80 to 83 belong to no place.
  const place = pairAt(body, 7);
  if (!isCounty(place) && !/^(?:4[1-8]|70|8[0-3])$/.test(String(place))) return `no county has the code ${place}`;
  const century = [1900, 1800, 2000][(digitAt(body, 0) - 1) >> 1] ?? 1900;
  return birthDateFlaw(century + pairAt(body, 1), pairAt(body, 3), pairAt(body, 5));
}

function passesPersonalNumber(body: string): boolean {
  const rest = weightedSum(body, [2, 7, 9, 1, 4, 6, 3, 5, 8, 2, 7, 9]) % 11;
  return (rest === 10 ? 1 : rest) === digitAt(body, 12);
}

/** In 2024, J40/1234/2012 (county, serial, year) gave way to J2012001234400 (year, serial, county, check digit). */
function registerEntryFlaw(body: string): string | null {
  const old = body.includes('/');
  const year = Number(old ? body.slice(-4) : body.slice(1, 5));
  const county = pairAt(body, old ? 1 : 11);
  if (year < 1990 || year > (old ? 2024 : 2099)) return `no number of this form was issued in ${year}`;
  if (!old && year >= 2024 && county === 0) return null;
  if (year > 2024) return 'numbers issued after 2024 have 00 in place of the county';
  return isCounty(county) ? null : `no county has the code ${county}`;
}

/** The letter counts as its character code. */
function passesRegisterEntry(body: string): boolean {
  return (
    body.includes('/') ||
    digitsOf(body.slice(1, 13)).reduce((a, b) => a + b, body.charCodeAt(0)) % 10 === digitAt(body, 13)
  );
}

/** Certificates often give the whole date of registration in place of the year. */
const oldEntry = /^([A-Z])[ /-]*(\d{1,2})[ /\\-]+(\d+)[ /\\-]+(?:\d{2}\.\d{2}\.)?(\d{4})$/;

const registerEntry: IdType = {
  ...defineIdType({
    id: 'ro_onrc',
    name: 'Romanian trade register number',
    country: 'RO',
    kind: 'company',
    example: 'J40/8302/1997',
    pattern: /^[JFC](?:\d{2}\/\d{1,5}\/\d{4}|\d{13})$/,
    lengths: [14],
    shape: 'J, F or C, then 13 digits or county/number/year',
    component: registerEntryFlaw,
    passes: passesRegisterEntry,
  }),
  compact(text) {
    const [, letter, county, serial, year] = oldEntry.exec(wordsOf(text)) ?? [];
    return county ? `${letter}${county.padStart(2, '0')}/${serial}/${year}` : wordsOf(text).replaceAll(' ', '');
  },
};

const cui = digitsBetween(2, 10);

export const ro: IdType[] = [
  defineIdType({
    id: 'ro_cui',
    name: 'Romanian company number (CUI)',
    country: 'RO',
    kind: 'company',
    example: '1590082',
    aliases: ['RO'],
    ...cui,
    component: noLeadingZero,
    passes: passesCui,
  }),
  defineIdType({
    id: 'ro_vat',
    name: 'Romanian VAT number',
    country: 'RO',
    kind: 'vat',
    example: 'RO1590082',
    prefix: 'RO',
    ...digits(...cui.lengths, 13),
    shape: '2 to 10 digits, or 13 for a person',
    component: (body) => noLeadingZero(body) ?? (body.length === 13 ? personalNumberFlaw(body) : null),
    passes: (body) => (body.length === 13 ? passesPersonalNumber(body) : passesCui(body)),
  }),
  registerEntry,
];
