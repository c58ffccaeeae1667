// Two numbers that Czechia and Slovakia both kept: the organisation number (IČO) and the birth number (rodné číslo).
import { digitAt, weightedSum } from '../checksums.js';
import { digits, masked } from '../define.js';
import { birthDateFlaw, pairAt } from './parts.js';
export function passesIco(body) {
  return (11 - (weightedSum(body, [8, 7, 6, 5, 4, 3, 2]) % 11)) % 10 === digitAt(body, 7);
}
export const ico = {
  kind: 'company',
  ...digits(8),
  padTo: 8,
  padFrom: 3,
  passes: passesIco,
  display: (body) => masked(body, '### ## ###'),
};
/** Birth numbers have nine digits up to 1953 and ten since, the tenth being a check digit. */
export function birthNumberFlaw(body) {
  const year = pairAt(body, 0);
  const short = body.length === 9;
  if (short && year > 53 && year < 80) return 'a birth number from after 1953 has 10 digits';
  const century = (short ? 1800 : 1900) + (year < 54 ? 100 : 0);
  // The month is raised by 50 for women, and by 20 when a day's numbers run out.
  return birthDateFlaw(century + year, (pairAt(body, 2) % 50) % 20, pairAt(body, 4));
}
export function passesBirthNumber(body) {
  return body.length === 9 || (Number(body.slice(0, 9)) % 11) % 10 === digitAt(body, 9);
}
