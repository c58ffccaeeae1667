export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export function isDay(text) {
  if (!/^\d{4}-\d{2}-\d{2}$/.test(text) || text.startsWith('0000')) return false;
  const time = Date.parse(text);
  return !Number.isNaN(time) && dayOf(instantAt(time)) === text;
}
export function instantAt(ms) {
  return new Date(ms).toISOString();
}
export function dayOf(instant) {
  return instant.slice(0, 10);
}
export function addDays(day, days) {
  return dayOf(instantAt(Date.parse(day) + days * DAY));
}
const calendars = new Map();
/** The day on the wall calendar of a time zone. */
export function localDay(ms, timeZone) {
  if (timeZone === 'UTC') return dayOf(instantAt(ms));
  // Swedish dates are written as YYYY-MM-DD.
  const calendar = calendars.get(timeZone) ?? new Intl.DateTimeFormat('sv-SE', { timeZone });
  calendars.set(timeZone, calendar);
  return calendar.format(ms);
}
export function latest(days) {
  return days.reduce((found, day) => (day && (!found || day > found) ? day : found), null);
}
export function earliest(days) {
  return days.reduce((found, day) => (day && (!found || day < found) ? day : found), null);
}
