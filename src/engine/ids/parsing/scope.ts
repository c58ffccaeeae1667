// Which types an input may be: a prefix, suffix or label decides, then the country.
import { findIdType, idTypes } from '../catalogue.js';
import type { IdType } from '../id-type.js';
import type { Meaning } from './labels.js';
import { typesWithPrefix } from './prefixes.js';
import type { Split } from './split.js';

export type Scope = readonly IdType[];

/** These borrow the numbers of GB and FR, so only their own prefix or country brings them in. */
const BORROWERS = ['xi_vat', 'mc_vat'];

export const anyType: Scope = idTypes.filter(({ id }) => !BORROWERS.includes(id));

export function typesOf(country: string): Scope {
  return idTypes.filter(
    (type) => type.country === country || (country === 'XI' && type.country === 'GB' && type.kind !== 'vat'),
  );
}

/** The items that pass, or all of them when none does. */
export function preferring<T>(items: readonly T[], test: (item: T) => boolean): readonly T[] {
  const passing = items.filter(test);
  return passing.length > 0 ? passing : items;
}

function narrowed(types: Scope, meaning: Meaning | null): Scope {
  if (!meaning) return types;
  const named = types.filter(({ id }) => meaning.types.includes(id));
  return named.length > 0 ? named : preferring(types, ({ kind }) => meaning.kind !== 'tax' && kind === meaning.kind);
}

/** The country in a label such as `UK VAT`. `NO` is left out, as it also stands for "number". */
function countryOfLabel({ firstWord, meaning }: Split): string | null {
  if (!firstWord || firstWord === 'NO' || !meaning) return null;
  const [type] = typesWithPrefix(firstWord, null);
  return type && type.country !== 'EU' ? type.country : null;
}

/** The likeliest scope, and perhaps a wider one for a number that has the shape of nothing in the first. */
export function scopesOf(parts: Split, hinted: string | null): [Scope, ...Scope[]] {
  const { prefix, meaning } = parts;
  if (prefix) return [narrowed(typesWithPrefix(prefix, hinted), meaning)];

  const country = countryOfLabel(parts) ?? hinted;
  const named = meaning?.types.flatMap((id) => findIdType(id) ?? []) ?? [];
  if (meaning?.kind === 'scheme') return [preferring(named, (type) => type.country === country)];
  if (country) {
    const [, written = ''] = /^([A-Z]{2})\W*\d/.exec(parts.cuts.at(-1)?.text ?? '') ?? [];
    return [narrowed(typesOf(country), meaning), typesOf(written)];
  }
  if (!meaning) return [anyType];

  const ofKind = narrowed(anyType, { ...meaning, types: [] });
  if (named.length === 0) return [ofKind];
  return meaning.kind === 'company' ? [named, ofKind] : [named];
}
