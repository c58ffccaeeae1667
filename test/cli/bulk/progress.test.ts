import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Progress } from '../../../src/cli/bulk/progress.js';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function shownOn(screen) {
  const written = [];
  const rows = { done: 0, total: 2000 };
  const progress = new Progress(rows, { ...screen, write: (text) => written.push(text) });
  rows.done = 1000;
  void progress.whileWaitingFor('eu-vies/DE', new Promise(() => {}));
  vi.advanceTimersByTime(60_000);
  progress.end();
  return written;
}

it('writes a plain line for each change to a log', () => {
  expect(shownOn({})).toEqual(['0 of 2,000 rows (0%)\n', '1,000 of 2,000 rows (50%) - waiting for eu-vies/DE\n']);
});

it('redraws one line on a terminal, within its width', () => {
  expect(shownOn({ isTTY: true, columns: 53 }).slice(1)).toEqual([
    '\r\x1b[K[############------------] 1,000 of 2,000 rows (50%)',
    '\n',
  ]);
});
