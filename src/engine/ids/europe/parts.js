// What the numbers of several countries are made of.
export function noLeadingZero(body) {
  return body.startsWith('0') ? 'the number never starts with 0' : null;
}
/** The two digits at an index, as a number. */
export function pairAt(digits, index) {
  return Number(digits.slice(index, index + 2));
}
/** A sole trader's VAT number is often a personal number, which holds a date of birth. */
export function birthDateFlaw(year, month, day) {
  const exists = month >= 1 && month <= 12 && new Date(Date.UTC(year, month - 1, day)).getUTCDate() === day;
  return exists ? null : 'a personal number holds a date of birth, and this date does not exist';
}
/** A register entry whose spaces matter, without the quotation marks and full stop that may be copied along with it. */
export function wordsOf(text) {
  return text.replace(/[\s",:]+/g, ' ').replace(/^[ ']{1,3}|[ '.]{1,3}$/g, '');
}
/** One spelling for the town that is part of a register entry, however it was typed. */
export function townName(text) {
  return text.toLowerCase().replace(/(?<!\p{L})\p{L}/gu, (letter) => letter.toUpperCase());
}
