import { expect, it } from 'vitest';
import { table } from '../../src/cli/terminal.js';

it('lines up the columns of a table, however long it is', () => {
  const lines = table([['a', 'b'], ...Array(200_000).fill(['wide', 'c']), ['d']]);
  expect([lines[0], lines[1], lines.at(-1)]).toEqual(['a     b', 'wide  c', 'd']);
});
