import type { AddressClaim, AddressComponents } from '../../../src/engine/record.js';

/** Lines are parted by `|`. */
export function claim(text: string, country?: string, postalCode?: string, city?: string): AddressClaim {
  const components: AddressComponents = { country, postalCode, city };
  const lines = text.split('|');
  return { kind: 'LEGAL', value: lines.join(', '), lines, components };
}
