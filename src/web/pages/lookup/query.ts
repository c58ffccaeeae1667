// What a look-up link asks for.
import { badInput, type FirmgraphError } from '../../../engine/errors.js';
import { findIdType } from '../../../engine/ids/catalogue.js';
import type { Id } from '../../../engine/ids/id-type.js';
import { parseId } from '../../../engine/ids/parse.js';
import { addDays, type Day, isDay } from '../../../engine/time.js';
import type { Form } from '../forms.js';
import { linkTo } from '../parts/format.js';

const PARAMETERS = ['id', 'type', 'country', 'as', 'asOf', 'check'] as const;

/** `as=name` has the text searched for as a name, and `check` is the id of the stored result. */
export type Query = Record<(typeof PARAMETERS)[number], string>;

export function queryIn(form: Form): Query {
  return Object.fromEntries(PARAMETERS.map((name) => [name, form.text(name)])) as Query;
}

export const lookupLink = (query: Partial<Query>): string => linkTo('/', query);

export const idLink = ({ type, value }: Id): string => lookupLink({ id: value, type });

export function dateProblem(asOf: string, last: Day, beyond: string): FirmgraphError | null {
  if (asOf && !isDay(asOf))
    return badInput(`The date must be a real day written as YYYY-MM-DD, but is "${asOf.slice(0, 40)}".`, 'asOf');
  return asOf > last ? badInput(`The date ${asOf} lies ${beyond}. Choose an earlier one.`, 'asOf') : null;
}

/** The API's own refusal names every type, which a page has a list for. */
export function checkType(type: string): void {
  if (type && type.toLowerCase() !== 'auto' && !findIdType(type.toLowerCase()))
    throw badInput(`There is no type of ID called "${type.slice(0, 40)}". Choose one from the list.`, 'type');
}

/** Refuses what can be refused before a check is spent on it. */
export function checkQuery({ type, asOf }: Query, today: Day): void {
  checkType(type);
  // East of Greenwich it may be tomorrow already.
  const problem = dateProblem(asOf, addDays(today, 1), 'in the future');
  if (problem) throw problem;
}

const FEW_DIGITS = 4;

const digitsIn = (text: string): number => text.match(/\p{Nd}/gu)?.length ?? 0;
const hasWord = (text: string): boolean => /\p{L}{4}/u.test(text);

/** Whether it is worth offering to search for what was taken for an ID. */
export function mayBeName(text: string): boolean {
  return hasWord(text) || (/\p{L}/u.test(text) && digitsIn(text) <= FEW_DIGITS);
}

/**
 * A mistyped ID must be called malformed rather than be searched for. Yet "3M" and "Studio 2000" are names, although
 * some registry has a number 2000. So a few digits make an ID only behind a prefix, as in "RO19".
 */
export function isName({ id, type, country, as }: Query): boolean {
  if (as === 'name') return true;
  if ((type && type.toLowerCase() !== 'auto') || !/\p{L}/u.test(id) || digitsIn(id) > FEW_DIGITS) return false;
  if (!/^\p{L}{2,3}[\s.:-]*\d/u.test(id)) return true;
  const { input, syntax } = parseId(id, { country });
  // A word makes it a name, unless it is part of the ID, like the town of a German court.
  return hasWord(id) ? !(syntax.valid && hasWord(input.value)) : !syntax.valid && digitsIn(id) < 3;
}
