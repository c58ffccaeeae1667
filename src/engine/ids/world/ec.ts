// Registro Único de Contribuyentes (RUC): an Ecuadorian province, a digit for the kind of taxpayer, a serial number, a
// check digit and an establishment number.
import { passesLuhn, weightedSum } from '../checksums.js';
import { defineIdType, digits } from '../define.js';
import type { IdType } from '../id-type.js';

function component(body: string): string | null {
  if (!/^(0[1-9]|1\d|2[0-4]|[35]0)/.test(body)) return 'expected a province from 01 to 24, 30 or 50 at the start';
  if (/^..[78]/.test(body)) return 'expected 0 to 6 or 9 as the third digit';
  return body.endsWith('000') ? 'expected an establishment number from 001 at the end' : null;
}

// The tax office has stopped giving companies a check digit. These are the serials of Guayas and Pichincha since then.
const withoutCheckDigit = /^(?:0993[3-9]|1793[1-9])/;

function passes(body: string): boolean {
  if (withoutCheckDigit.test(body)) return true;
  const asPerson = passesLuhn(body.slice(0, 10));
  const asPublicBody = weightedSum(body, [3, 2, 7, 6, 5, 4, 3, 2, 1]) % 11 === 0;
  const asCompany = weightedSum(body, [4, 3, 2, 7, 6, 5, 4, 3, 2, 1]) % 11 === 0;
  // The third digit does not settle the rule: numbers with a 6 or a 9 have been issued under two.
  if (body[2] === '9') return asCompany || asPublicBody;
  return asPerson || (body[2] === '6' && asPublicBody);
}

export const ec: IdType[] = [
  defineIdType({
    id: 'ec_ruc',
    name: 'Ecuadorian taxpayer number (RUC)',
    country: 'EC',
    kind: 'tax',
    example: '1792060346001',
    ...digits(13),
    component,
    passes,
    padTo: 13,
  }),
];
