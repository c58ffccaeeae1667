let last: Promise<unknown> = Promise.resolve();

/**
 * Waits for a turn of the event loop that no other background work has. With this before each stretch of computing,
 * an interactive request waits for one stretch at most, however many jobs are running.
 */
export function breather(): Promise<unknown> {
  last = last.then(() => new Promise(setImmediate));
  return last;
}
