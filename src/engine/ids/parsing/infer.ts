import { findIdType } from '../catalogue.js';
import { withoutSeparators } from '../define.js';
import type { IdType } from '../id-type.js';
import { least, repairCount } from './rank.js';
import { type Attempt, attempt, hasShape, LEADING_ZEROS } from './repairs.js';
import { anyType, preferring, type Scope, scopesOf, typesOf } from './scope.js';
import type { Cut, Split } from './split.js';

/** The valid readings, or else the one that came nearest, if any did. */
export interface Inference {
  fits: readonly Attempt[];
  nearest: Attempt | null;
}

/** The types whose own letters can look like a prefix or a label: `SE000123`, `DE` at the start of an LEI. */
const LETTERED: Scope = ['ww_lei', 'gb_crn'].flatMap((id) => findIdType(id) ?? []);

const isValid = ({ flaw }: Attempt): boolean => flaw === null;
const isPadded = ({ repairs }: Attempt): boolean => repairs.includes(LEADING_ZEROS);
const hasShapeUnpadded = (one: Attempt): boolean => hasShape(one) && !isPadded(one);

/** The best that one type makes of the cuts: the longest valid one, else the longest of its shape, else the barest. */
export function readAs(type: IdType, cuts: readonly Cut[]): Attempt {
  const attempts = cuts.map((cut) => attempt(type, cut));
  const shaped = preferring(attempts, hasShape).filter(hasShape);
  const [best] = least(preferring(shaped, isValid), repairCount);
  return best ?? attempts.reduce((a, b) => (b.cut.text.length < a.cut.text.length ? b : a));
}

function isOneCountry(attempts: readonly Attempt[]): boolean {
  return new Set(attempts.map(({ type }) => type.country)).size === 1;
}

function nearestOf(attempts: readonly Attempt[]): Attempt | null {
  let near = preferring(attempts, ({ flaw }) => flaw?.problem === 'CHECKSUM');
  near = preferring(near, hasShape);
  if (!isOneCountry(near)) return null;
  near = least(near, ({ type, value }) => Math.abs(value.length - type.example.length));
  near = least(near, ({ repairs }) => repairs.length);
  return preferring(near, ({ type }) => type.kind !== 'vat')[0] ?? null;
}

/** Valid readings in which the letters that seemed to be a prefix or a label are part of the number. */
function letteredFits(cuts: readonly Cut[], country: string | null, shaped: boolean): Attempt[] {
  const lettered = cuts.filter(({ text }) => /[A-Z]/.test(text));
  if (lettered.length === 0 || shaped) return [];
  const rivals = country ? [...LETTERED.filter(({ kind }) => kind === 'lei'), ...typesOf(country)] : LETTERED;
  return rivals
    .filter(({ prefix }) => !prefix)
    .map((type) => readAs(type, lettered))
    .filter((fit) => isValid(fit) && fit.value.length >= withoutSeparators(fit.cut.text).length)
    .filter((fit) => country !== null || !isPadded(fit));
}

export function infer(parts: Split, country: string | null): Inference {
  const { cuts } = parts;
  const scopes = scopesOf(parts, country);
  const readings = scopes.map((scope) => scope.map((type) => readAs(type, cuts)));
  const [attempts = []] = preferring(readings, (scope) => scope.some(hasShape));

  // A mistyped number of one type must not be padded into a valid one of its neighbour.
  const mistyped = isOneCountry(attempts) && attempts.some(({ flaw }) => flaw?.problem === 'CHECKSUM');
  const fits = attempts.filter((fit) => isValid(fit) && !(mistyped && isPadded(fit)));

  const rivals = letteredFits(cuts, country, attempts.some(hasShapeUnpadded));
  if (rivals.length > 0) return { fits: rivals, nearest: null };
  if (fits.length > 0) return { fits, nearest: null };

  const flawed = [
    ...attempts,
    ...LETTERED.map((type) => readAs(type, cuts)).filter(({ flaw }) => flaw?.problem === 'CHECKSUM'),
  ].filter((one) => !isValid(one));
  // Digits alone have the shape of some type or other by chance.
  const telling = scopes[0] === anyType ? flawed.filter((one) => hasShape(one) && /[A-Z]/.test(one.cut.text)) : flawed;
  return { fits, nearest: nearestOf(telling) };
}
