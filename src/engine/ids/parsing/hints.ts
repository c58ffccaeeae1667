import { countryCode } from '../../countries.js';
import { badInput } from '../../errors.js';
import { findIdType, idTypes } from '../catalogue.js';
import type { IdType } from '../id-type.js';
import type { Hints } from '../parsed-id.js';

const SUPRANATIONAL = ['WW', 'EU'];

const quoted = (text: string): string => JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);

function typeNamed(name: string): IdType | null {
  const id = name.toLowerCase();
  if (id === '' || id === 'auto') return null;
  const type = findIdType(id);
  if (type) return type;
  throw badInput(
    `Unknown ID type ${quoted(name)}. Expected auto or one of: ${idTypes.map(({ id }) => id).join(', ')}.`,
  );
}

function countryWithCode(text: string): string | null {
  const code = text.toUpperCase();
  if (code === '' || SUPRANATIONAL.includes(code)) return null;
  const country = code === 'XI' ? code : countryCode(code);
  if (country) return country;
  throw badInput(`Unknown country ${quoted(text)}. Expected an ISO 3166-1 alpha-2 code, such as DE, GB or NO.`);
}

const stateOf = (country: string): string => (country === 'XI' ? 'GB' : country);

export function checkHints(hints: Hints): { type: IdType | null; country: string | null } {
  const type = typeNamed(hints.type?.trim() ?? '');
  const country = countryWithCode(hints.country?.trim() ?? '');
  if (type && country && !SUPRANATIONAL.includes(type.country) && stateOf(type.country) !== stateOf(country)) {
    throw badInput(
      `The type ${type.id} belongs to ${type.country}, not to ${country}. Change or leave out one of them.`,
    );
  }
  return { type, country };
}
