// Registro de Información Fiscal (RIF): a letter for the kind of Venezuelan taxpayer, eight digits and a check digit.
import { digitAt, mod11Digit } from '../checksums.js';
import { defineIdType, masked } from '../define.js';
import type { IdType } from '../id-type.js';

/** Communal bodies kept their digits when their J became a C, so the two letters count alike. */
const letterValues: Record<string, number> = { V: 1, E: 2, J: 3, C: 3, P: 4, G: 5 };

function passes(body: string): boolean {
  const number = `${letterValues[body.charAt(0)]}${body.slice(1)}`;
  return mod11Digit(number, [4, 3, 2, 7, 6, 5, 4, 3, 2]) === digitAt(body, -1);
}

export const ve: IdType[] = [
  defineIdType({
    id: 've_rif',
    name: 'Venezuelan tax number (RIF)',
    country: 'VE',
    kind: 'tax',
    example: 'G200000856',
    pattern: /^[A-Z]\d{9}$/,
    lengths: [10],
    shape: 'a letter and 9 digits',
    component: (body) => (body.charAt(0) in letterValues ? null : 'expected C, E, G, J, P or V as the letter'),
    passes,
    display: (body) => masked(body, '#-########-#'),
  }),
];
