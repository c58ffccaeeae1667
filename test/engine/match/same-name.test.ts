import { describe, expect, it } from 'vitest';
import { sameName } from '../../../src/engine/match/same-name.js';
import { OTHER_NAMES, RESPELLINGS } from './names.js';

describe('sameName', () => {
  it.each(RESPELLINGS)('takes %s for %s', (a, b) => {
    expect([sameName(a, b), sameName(b, a), sameName(a, a), sameName(b, b)]).toEqual([true, true, true, true]);
  });

  it.each(OTHER_NAMES)('tells %s from %s', (a, b) => {
    expect([sameName(a, b), sameName(b, a)]).toEqual([false, false]);
  });

  it.each(['', '---', 'The', 'LTD', 'Limited Liability Company', 'GmbH & Co. KG', 'S.A.', 'SA SA', 'Ltd Inc', '㈱'])(
    'finds no name in "%s"',
    (name) => expect(sameName(name, name)).toBe(false),
  );

  it('does not overlook a difference at the end of an overlong name', () => {
    const start = 'Lindwurm '.repeat(200);
    expect(sameName(`${start} 1`, `${start} 2`)).toBe(false);
  });
});
