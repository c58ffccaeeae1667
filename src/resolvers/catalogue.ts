import { countryCode } from '../engine/countries.js';
import { badInput } from '../engine/errors.js';
import { idTypes } from '../engine/ids/catalogue.js';
import type { IdType } from '../engine/ids/id-type.js';

export function idTypesOf(country: string | null | undefined): readonly IdType[] {
  if (country === null || country === undefined) return idTypes;
  const given = country.trim().toUpperCase();
  const code = idTypes.some((type) => type.country === given) ? given : countryCode(given);
  if (!code)
    throw badInput(`Unknown country "${country.slice(0, 50)}". Use an ISO 3166-1 alpha-2 code, such as NO or DE.`);
  return idTypes.filter((type) => type.country === code || (code === 'GB' && type.country === 'XI'));
}
