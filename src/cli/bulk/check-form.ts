// `--no-lookup`: the engine alone, with no settings, database or gateway.
import { type Verifier, verify } from '../../engine/verify.js';
import { directory } from '../../registries/world.js';
import type { Ledger } from './ledger.js';
import { ordersIn } from './orders.js';
import type { Progress } from './progress.js';

const unexpected = (): Promise<never> => Promise.reject(new Error('Expected a check of the form to wait for nothing'));

const OFFLINE: Verifier = {
  directory,
  ask: unexpected,
  clock: { now: Date.now, sleep: unexpected },
  startedAt: 0,
  defaultTimeoutMs: 0,
  environment: 'LIVE',
};

export async function checkForm(ledger: Ledger, progress: Progress): Promise<void> {
  for await (const { order, rows } of ordersIn(ledger, progress)) {
    ledger.record(rows, await verify({ ...order, lookup: false, expand: false }, OFFLINE), false);
  }
}
