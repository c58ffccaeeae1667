import { defineIdType, type Rule, withoutSeparators } from '../define.js';
import type { IdType } from '../id-type.js';

export interface WorldRule extends Rule, Partial<Pick<IdType, 'compact' | 'canonical' | 'encodes'>> {}

export function defineWorldType({ compact, canonical, encodes, ...rule }: WorldRule): IdType {
  // Zeros alone pass most check digit rules, and are what people type to get past a required field.
  const component = (body: string): string | null =>
    /^0+$/.test(body) ? 'expected a number that is not all zeros' : (rule.component?.(body) ?? null);
  return {
    ...defineIdType({ ...rule, component }),
    ...(compact && { compact }),
    ...(canonical && { canonical }),
    ...(encodes && { encodes }),
  };
}

/** The shape of a number that is only digits. */
export function digits(fewest: number, most = fewest): Pick<Rule, 'pattern' | 'lengths' | 'shape'> {
  const lengths = Array.from({ length: most - fewest + 1 }, (_, i) => fewest + i);
  const count = lengths.length > 2 ? `${fewest} to ${most}` : lengths.join(' or ');
  return { pattern: new RegExp(`^\\d{${fewest},${most}}$`), lengths, shape: `${count} digits` };
}

/** A `compact` that also drops what is often written in front but is no part of the number, such as a country code. */
export function dropping(lead: RegExp): IdType['compact'] {
  return (text) => withoutSeparators(text).replace(lead, '');
}

export function lastDigit(body: string): number {
  return Number(body.at(-1));
}

/** Sets the check character apart. */
export function hyphenated(body: string): string {
  return `${body.slice(0, -1)}-${body.slice(-1)}`;
}
