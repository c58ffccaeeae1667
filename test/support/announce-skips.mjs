import { programs } from './daemons.mjs';

/** Runs once, before all tests. With FIRMGRAPH_TEST_ALL set, a missing program is a failure. */
export default function announceSkips() {
  const missing = Object.keys(programs).filter((name) => !programs[name]);
  if (missing.length === 0) return undefined;
  if (process.env.FIRMGRAPH_TEST_ALL) throw new Error(`Not installed: ${missing.join(', ')}`);
  return () =>
    console.warn(`Skipped the tests that need these programs, which are not installed: ${missing.join(', ')}.`);
}
