import { expect, it } from 'vitest';
import { compatibleElf } from '../../../src/engine/legal-forms/elf.js';
import { FORM_TABLES } from '../../../src/engine/legal-forms/tables/index.js';
import { VARIETIES } from '../../../src/engine/legal-forms/varieties.js';

it.each([
  ['a French SA and one with a board', 'QVPB', 'K65D', true],
  ['a Spanish S.L. and one with a single member', 'DP3Q', 'R6UT', true],
  ['a retired code and its successor', 'G12F', '4GJI', true],
  ['two kinds of one form', 'K65D', '5VCF', false],
  ["a form and another's kind", '5RDO', 'R6UT', false],
])('%s (%s, %s) can be one entity: %s', (_, a, b, compatible) => {
  expect([compatibleElf(a, b), compatibleElf(b, a)]).toEqual([compatible, compatible]);
});

it('relates only active forms of one jurisdiction', () => {
  const inOneTable = (codes) =>
    FORM_TABLES.some(({ active }) => codes.every((code) => active.some(([listed]) => listed === code)));
  expect(Object.entries(VARIETIES).filter(([general, kinds]) => !inOneTable([general, ...kinds]))).toEqual([]);
});
