// From a row's cells to the arguments of `verify`.

import { FirmgraphError } from '../../engine/errors.js';
import { findIdType } from '../../engine/ids/catalogue.js';
import { parseId } from '../../engine/ids/parse.js';
import type { Hints, ParsedId } from '../../engine/ids/parsed-id.js';
import { isScientificNotation } from '../../engine/ids/parsing/clean.js';
import type { VerifyRequest } from '../../engine/request.js';
import { countryOfCell } from './country-cell.js';
import { isFilled } from './grid.js';
import type { Heading } from './headings.js';

/** Null for a request that would be refused. */
export function tryParse(request: VerifyRequest): ParsedId | null {
  try {
    return parseId(request.id, request);
  } catch (error) {
    if (error instanceof FirmgraphError) return null;
    throw error;
  }
}

/** A valid LEI, or a valid VAT number with its prefix. It needs no hint, and no hint may overrule it. */
export function speaksForItself(id: string): boolean {
  const start = /^\W*([A-Z]{2}|\w{20}\W*$)/i.exec(id)?.[1]?.toUpperCase();
  const parsed = start ? tryParse({ id }) : null;
  const type = parsed?.syntax.valid ? findIdType(parsed.input.type ?? '') : undefined;
  return type?.kind === 'lei' || (type?.prefix !== undefined && type.prefix.slice(0, 2) === start);
}

/** A scheme's name outranks the country when an ID is parsed, but a `CVR` column may have foreign rows too. */
function labelIn(country: string | null | undefined, { label }: Heading): string | null {
  if (label?.kind !== 'scheme' || !country) return label?.text ?? null;
  const types = label.types.map(findIdType);
  if (types.some((type) => type?.country === country || type?.country === 'WW')) return label.text;
  return types.every((type) => type?.kind === 'vat') ? 'VAT' : null;
}

/**
 * The heading goes in front of the ID as its label, as in `VAT: 923609016`. Digits that fail under their label are
 * never read as another type: a mistyped VAT number may well be some stranger's company number.
 */
export function requestOf(id: string, countryCell: string | undefined, heading: Heading, hints: Hints): VerifyRequest {
  const { type } = hints;
  // A country that is not known is passed on as it is, so that the row is refused for it.
  const stated =
    isFilled(countryCell) && /\p{L}/u.test(countryCell) ? (countryOfCell(countryCell) ?? countryCell) : null;
  const country = stated ?? hints.country;
  if (speaksForItself(id)) return { id, type, country: country === 'MC' && !type ? country : null };

  const plain = { id, type, country };
  const label =
    !type && /\d/.test(id) && id.length < 100 && !isScientificNotation(id.toUpperCase()) && labelIn(country, heading);
  if (!label) return plain;
  const labelled = { ...plain, id: `${label}: ${id}` };
  const hasOwnLetters = /^\W*\p{L}/u.test(id);
  return hasOwnLetters && !tryParse(labelled)?.syntax.valid && tryParse(plain)?.syntax.valid ? plain : labelled;
}
