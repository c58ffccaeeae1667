import { defineIdType, digits, type Rule, withoutSeparators } from '../define.js';
import type { IdType } from '../id-type.js';

export interface WorldRule extends Rule, Partial<Pick<IdType, 'compact' | 'canonical'>> {}

/** Unless the rule sets `padFrom`, at most three zeros are put back: short numbers too often pass by chance. */
export function defineWorldType({ compact, canonical, ...rule }: WorldRule): IdType {
  // Zeros alone pass most check digit rules, and are what people type to get past a required field.
  const component = (body: string): string | null =>
    /^0+$/.test(body) ? 'expected a number that is not all zeros' : (rule.component?.(body) ?? null);
  return {
    ...defineIdType({ ...(rule.padTo && { padFrom: rule.padTo - 3 }), ...rule, component }),
    ...(compact && { compact }),
    ...(canonical && { canonical }),
  };
}

export function digitsBetween(fewest: number, most: number): ReturnType<typeof digits> {
  const lengths = Array.from({ length: most - fewest + 1 }, (_, i) => fewest + i);
  return { ...digits(...lengths), shape: `${fewest} to ${most} digits` };
}

/** A `compact` that also drops what is often written in front but is no part of the number, such as zeros. */
export function dropping(lead: RegExp): IdType['compact'] {
  return (text) => withoutSeparators(text).replace(lead, '');
}

/** Sets the check character apart. */
export function hyphenated(body: string): string {
  return `${body.slice(0, -1)}-${body.slice(-1)}`;
}
