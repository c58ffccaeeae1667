// SIREN: a legal entity's nine digits. SIRET: those and five more for an establishment. Numéro de TVA: FR, a key of two
// characters and the SIREN. RCS: the SIREN as entered in a town's trade register.
import { digitsOf, passesLuhn } from '../checksums.js';
import { defineIdType, digits, masked, withoutSeparators } from '../define.js';
import { townName, wordsOf } from './parts.js';

const keyAlphabet = '0123456789ABCDEFGHJKLMNPQRSTUVWXYZ';
function keyFits(body) {
  const siren = Number(body.slice(2));
  const first = keyAlphabet.indexOf(body.charAt(0));
  const second = keyAlphabet.indexOf(body.charAt(1));
  if (first < 10 && second < 10) return first * 10 + second === (12 + 3 * siren) % 97;
  // The key's place among all those that hold a letter.
  const rank = first < 10 ? first * 24 + second - 10 : first * 34 + second - 100;
  return (siren + 1 + Math.floor(rank / 11)) % 11 === rank % 11;
}
/** Monaco shares the French VAT number, with nine digits that start with 000 and are no SIREN. */
export function isMonegasque(body) {
  return body.startsWith('000', 2);
}
export const frenchVat = {
  kind: 'vat',
  prefix: 'FR',
  pattern: /^[A-HJ-NP-Z\d]{2}\d{9}$/,
  lengths: [11],
  shape: 'a key of 2 digits or letters (never I or O), then 9 digits',
  passes: (body) => keyFits(body) && (isMonegasque(body) || passesLuhn(body.slice(2))),
  display: (body) => masked(body, 'FR ## ### ### ###'),
};
/** La Poste has more establishments than Luhn leaves room for. Only its head office keeps to the usual rule. */
function passesSiret(body) {
  if (body.startsWith('356000000') && !body.endsWith('00048')) return digitsOf(body).reduce((a, b) => a + b) % 5 === 0;
  return passesLuhn(body) && passesLuhn(body.slice(0, 9));
}
const town = String.raw`(?<town>\p{L}[\p{L} .'-]{0,58}?[\p{L}.])`;
const siren = String.raw`(?<siren>\d(?:[ .]?\d){0,13})`;
/** The letter, A for a person, B for a company, C for a grouping and D for a civil company, is often left out. */
const rcsLayouts = [
  new RegExp(`^RCS ${town} (?:(?<letter>[A-D]) ?)?${siren}$`, 'u'),
  new RegExp(`^(?:(?<letter>[A-D]) ?)?${siren} RCS ${town}$`, 'u'),
  new RegExp(`^${town} (?<letter>[A-D]) ?${siren}$`, 'u'),
];
const rcs = {
  ...defineIdType({
    id: 'fr_rcs',
    name: 'French trade register entry (RCS)',
    country: 'FR',
    kind: 'company',
    example: 'RCS Paris B552032534',
    pattern: /^RCS \p{L}[\p{L} .'-]{1,59} [A-D]?\d{9}$/u,
    lengths: [],
    shape: 'RCS, the town, perhaps a letter, and the 9 digits of the SIREN',
    wrongLength: /^RCS \D+\d+$/,
    passes: (body) => passesLuhn(body.slice(-9)),
    display: (body) =>
      body.replace(/ ([A-D]?)(\d{3})(\d{3})(\d{3})$/, (_, ...parts) => ` ${parts.slice(0, 4).join(' ').trim()}`),
  }),
  compact(text) {
    const words = wordsOf(text.replace(/R\.C\.S\.?/, 'RCS'));
    const parts = rcsLayouts.map((layout) => layout.exec(words)).find(Boolean)?.groups;
    if (!parts?.town || !parts.siren) return words;
    return `RCS ${townName(parts.town)} ${parts.letter ?? ''}${withoutSeparators(parts.siren)}`;
  },
};
export const fr = [
  defineIdType({ ...frenchVat, id: 'fr_vat', name: 'French VAT number', country: 'FR', example: 'FR27552032534' }),
  defineIdType({
    id: 'fr_siren',
    name: 'French company number (SIREN)',
    country: 'FR',
    kind: 'company',
    example: '552032534',
    ...digits(9),
    padTo: 9,
    padFrom: 7,
    passes: passesLuhn,
    display: (body) => masked(body, '### ### ###'),
  }),
  defineIdType({
    id: 'fr_siret',
    name: 'French establishment number (SIRET)',
    country: 'FR',
    kind: 'company',
    example: '35600000000048',
    ...digits(14),
    padTo: 14,
    padFrom: 12,
    passes: passesSiret,
    display: (body) => masked(body, '### ### ### #####'),
  }),
  rcs,
];
