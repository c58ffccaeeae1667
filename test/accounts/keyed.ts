// A server that requires keys, and accounts to call it with.
import { request } from 'node:http';
import { vi } from 'vitest';
import { createAccount } from '../../src/accounts/accounts.js';
import { createKey } from '../../src/accounts/keys.js';
import { movableClock } from '../support/engine.js';
import { startRegistries } from '../support/registries.js';
import { testServer } from '../support/server.js';

vi.setConfig({ testTimeout: 120_000 });

export const VIEWER = '{ viewer { id } }';
export const CHECK = '{ verify(id: "NO310000108MVA") { id environment decision { verdict } } }';
export const UNKNOWN_KEY = `fg_live_${'0'.repeat(64)}`;

export const until = (condition) => vi.waitUntil(condition, { timeout: 90_000, interval: 25 });

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** Stands still until it is moved. */
export function stoppedClock(start = '2026-06-15T10:00:00Z') {
  let now = Date.parse(start);
  return {
    ...movableClock(),
    now: () => now,
    advance(ms) {
      now += ms;
    },
  };
}

let accounts = 0;

/** It is live, with the sandbox's world behind `registries`. */
export async function keyedServer(env = {}, clock = movableClock()) {
  const registries = await startRegistries();
  const patient = { FIRMGRAPH_REGISTRY_LIMITS: 'off', FIRMGRAPH_TIMEOUT_MS: '100000' };
  const server = await testServer({ ...registries.env, ...patient, FIRMGRAPH_AUTH: 'keys', ...env }, { clock });
  const { db, plans } = server.app;

  /** A client with a live key, and with the account's `id`. Its `newKey(request)` gives a client with another. */
  async function account(terms = {}) {
    const { id } = await createAccount(db, plans, `account ${++accounts}`, terms, clock.now());
    async function newKey(request = {}) {
      const { key, row } = await createKey(db, { account: id, environment: 'LIVE', ...request }, clock.now());
      const client = server.as(key);
      const usage = async () =>
        (await client.query('{ viewer { usage { used quota overage resetsAt } } }')).viewer.usage;
      return { ...client, id, key, row, usage, newKey };
    }
    return newKey();
  }
  return { ...server, db, registries, clock, account };
}

/** The status of a query sent with headers that `fetch` would not send, such as Host. */
export function statusWith({ url }, headers, path = '/graphql?query={__typename}') {
  return new Promise((resolve, reject) => {
    request(url + path, { headers, agent: false }, (reply) => resolve(reply.resume().statusCode))
      .on('error', reject)
      .end();
  });
}
