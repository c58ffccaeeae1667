import { type Day, type Instant, instantAt } from '../../../engine/time.js';

const numbers = new Intl.NumberFormat('en-GB');
const regions = new Intl.DisplayNames('en', { type: 'region' });
const OTHER_PLACES: Record<string, string> = { WW: 'Worldwide', XI: 'Northern Ireland' };

export const figure = (value: number): string => numbers.format(value);

export function counted(value: number, noun: string, plural = `${noun}s`): string {
  return `${figure(value)} ${value === 1 ? noun : plural}`;
}

export const dayAt = (ms: number): Day => instantAt(ms).slice(0, 10);

/** To the minute, for lists. */
export function minuteText(time: number | Instant): string {
  const instant = typeof time === 'number' ? instantAt(time) : time;
  return `${instant.slice(0, 10)} ${instant.slice(11, 16)}`;
}

const UNITS = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const;

/** Rounded down, in its largest unit. */
export function ageText(seconds: number): string {
  const [unit, length] = UNITS.find(([, length]) => seconds >= length) ?? ['second', 1];
  return counted(Math.floor(seconds / length), unit);
}

/** In the largest unit that leaves nothing over. */
export function intervalText(seconds: number): string {
  const [unit, length] = UNITS.find(([, length]) => seconds % length === 0) ?? ['second', 1];
  return counted(seconds / length, unit);
}

export function placeName(code: string): string {
  return OTHER_PLACES[code] ?? (/^[A-Z]{2}$/.test(code) ? regions.of(code) : null) ?? code;
}

/** For an SVG length, from a share between 0 and 1. */
export const percent = (share: number): string => `${(100 * Math.min(Math.max(share, 0), 1)).toFixed(2)}%`;

/** A path with those of the parameters that have a value. */
export function linkTo(path: string, parameters: Record<string, string | number | null | undefined>): string {
  const given = Object.entries(parameters).flatMap(([name, value]): [string, string][] =>
    value ? [[name, String(value)]] : [],
  );
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

export const planName = (plan: string): string => plan.charAt(0).toUpperCase() + plan.slice(1);

export const rateText = (rate: number | null): string =>
  rate === null ? 'No rate limit' : `${counted(rate, 'request')} a minute`;
