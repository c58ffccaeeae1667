// Registro Único de Contribuyentes (RUC): up to eight digits and a check digit. Paraguayan legal entities start at
// 80000000, and a person uses the number of an identity card.
import { digitAt, mod11Digit } from '../checksums.js';
import { defineIdType, digitsBetween, hyphenated } from '../define.js';
import type { IdType } from '../id-type.js';

export const py: IdType[] = [
  defineIdType({
    id: 'py_ruc',
    name: 'Paraguayan taxpayer number (RUC)',
    country: 'PY',
    kind: 'tax',
    example: '800280610',
    ...digitsBetween(2, 9),
    passes: (body) => mod11Digit(body.padStart(9, '0'), [9, 8, 7, 6, 5, 4, 3, 2]) === digitAt(body, -1),
    display: hyphenated,
  }),
];
