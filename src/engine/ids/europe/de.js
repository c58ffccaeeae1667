// Umsatzsteuer-Identifikationsnummer (USt-IdNr.): the VAT number. Steuernummer: the tax number, in a state's own form
// or the federal one of 13 digits. Handelsregisternummer: unique only together with its court and its register.
import { passesMod11And10 } from '../checksums.js';
import { defineIdType, digits, masked } from '../define.js';
import { noLeadingZero, townName, wordsOf } from './parts.js';

/** The federal form starts with the state: one digit for Bavaria and North Rhine-Westphalia, two for the rest. */
const state = /^(?:[59]|1[01]|2[1-46-8]|3[0-2]|4[01])/;
function taxNumberFlaw(body) {
  if (body.length < 13) return null;
  if (!state.test(body)) return 'a number of 13 digits starts with the code of a state';
  return body[4] === '0' ? null : 'the fifth of 13 digits is always 0';
}
const court = String.raw`(?<court>\p{L}[\p{L} ./()-]{1,79}?)`;
/** Berlin, Bremen and Schleswig-Holstein put letters after the number. `BAD` starts a court's name. */
const entry = String.raw`(?<register>HRA|HRB|PR|GNR|GSR|VR) ?(?<number>\d{1,6})(?: ?(?!BAD )(?<letters>[A-ZÖ]{1,3}))?`;
const courtFirst = new RegExp(`^${court} ${entry}$`, 'iu');
const courtLast = new RegExp(`^${entry} ${court}$`, 'iu');
const registerNames = { GNR: 'GnR', GSR: 'GsR' };
// Courts merge and their old names stay on letterheads, so any name is let through.
const handelsregister = {
  id: 'de_handelsregister',
  name: 'German commercial register number, with court',
  country: 'DE',
  kind: 'company',
  example: 'München HRB 6684',
  checksum: false,
  compact(text) {
    const words = wordsOf(text.replace(/(?<!\p{L})(?:AMTSGERICHT|REGISTERGERICHT|AG)(?!\p{L})/gu, ''));
    const parts = (courtFirst.exec(words) ?? courtLast.exec(words))?.groups;
    if (!parts?.court || !parts.register) return words;
    return [townName(parts.court), registerNames[parts.register] ?? parts.register, parts.number, parts.letters]
      .filter(Boolean)
      .join(' ');
  },
  check(value) {
    const { name, example } = handelsregister;
    const number = courtFirst.exec(value)?.groups?.number;
    if (!number) {
      const shape = 'the court, then HRA, HRB, GnR, GsR, PR or VR, then up to 6 digits';
      return { problem: 'FORMAT', message: `${name}: expected ${shape}, as in ${example}.` };
    }
    const wrongPart = noLeadingZero(number);
    return wrongPart ? { problem: 'COMPONENT', message: `${name}: ${wrongPart}.` } : null;
  },
  display: (value) => value,
};
export const de = [
  defineIdType({
    id: 'de_vat',
    name: 'German VAT number',
    country: 'DE',
    kind: 'vat',
    example: 'DE136695976',
    prefix: 'DE',
    ...digits(9),
    component: noLeadingZero,
    passes: passesMod11And10,
  }),
  defineIdType({
    id: 'de_stnr',
    name: 'German tax number (Steuernummer)',
    country: 'DE',
    kind: 'tax',
    example: '18181508155',
    ...digits(10, 11, 13),
    component: taxNumberFlaw,
    display: (body) => masked(body, body.length === 10 ? '##/###/#####' : '###/###/#####'),
  }),
  handelsregister,
];
