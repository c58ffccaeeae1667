// A live server whose registries, webhook receiver and clock the test controls.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { vi } from 'vitest';
import { createAccount } from '../../src/accounts/accounts.js';
import { createKey } from '../../src/accounts/keys.js';
import { later } from '../support/cleanup.js';
import { movableClock } from '../support/engine.js';
import { HANDLED, startRegistries } from '../support/registries.js';
import { testServer } from '../support/server.js';
import { newWorld } from './world.js';

/** Far more than any test needs, except on a machine that is badly overloaded. */
const PATIENCE = 90_000;
vi.setConfig({ testTimeout: 2 * PATIENCE });

export const LOOSE = { FIRMGRAPH_REGISTRY_LIMITS: 'off', FIRMGRAPH_WEBHOOK_ALLOW_PRIVATE: 'true' };

/** Waits until `condition` gives something truthy, and gives that. */
export const until = (condition) => vi.waitUntil(condition, { timeout: PATIENCE, interval: 25 });

/** `respond(post)` gives the status, or HANDLED. Each of `posts` has `headers`, `body` and the parsed `event`. */
export async function startReceiver(respond = () => 200) {
  const receiver = {
    respond,
    posts: [],
    connections: 0,
    events: (type) => receiver.posts.filter(({ event }) => event.type === type).map(({ event }) => event.data),
  };
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    const post = { path: request.url, headers: request.headers, body, event: JSON.parse(body), response };
    receiver.posts.push(post);
    const status = await receiver.respond(post);
    if (status !== HANDLED) response.writeHead(status).end();
  });
  server.on('connection', () => receiver.connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  later(() => server.close().closeAllConnections());
  const { port } = server.address();
  return Object.assign(receiver, { port, url: `http://127.0.0.1:${port}/hook` });
}

const ERRORS = 'userErrors { field message }';
const BATCH = 'id status total done';
const WATCH = 'id type value reference intervalSeconds nextCheckAt latest { id decision { verdict } }';
const WEBHOOK = 'id url events enabled deliveries { id event status attempts lastStatusCode lastError }';

const RESULT = 'id reference issues decision { verdict message } input { value } entity { identifiers { value } }';

const liftDecision = (_, value) => (value?.decision ? { ...value, ...value.decision } : value);

/** The operations under test, for a client of any server. A verification has its `verdict` and `message` at the top. */
export function api(client) {
  const first = async (text, variables) =>
    Object.values(JSON.parse(JSON.stringify(await client.query(text, variables)), liftDecision))[0];
  const byId = (name, fields) => (id) =>
    first(`mutation ($id: ID!) { ${name}(id: $id) { ${fields} ${ERRORS} } }`, { id });
  const page = (id, size, after) =>
    first(
      `query ($id: ID!, $size: Int, $after: String) { batch(id: $id) {
        results(first: $size, after: $after) { nodes { ${RESULT} } pageInfo { hasNextPage endCursor } } } }`,
      { id, size, after },
    ).then(({ results }) => results);
  return {
    ...client,
    verify: (id, more = '') => first(`query ($id: String!) { verify(id: $id ${more}) { ${RESULT} } }`, { id }),
    verification: (id) => first(`query ($id: ID!) { verification(id: $id) { ${RESULT} } }`, { id }),
    verifyMany: (items) =>
      first(`query ($items: [VerifyInput!]!) { verifyMany(items: $items) { ${RESULT} } }`, { items }),
    batchCreate: (items, key) =>
      first(
        `mutation ($items: [VerifyInput!]!, $key: String) {
          batchCreate(items: $items, idempotencyKey: $key) { batch { ${BATCH} } ${ERRORS} } }`,
        { items, key },
      ),
    batch: (id) => first(`query ($id: ID!) { batch(id: $id) { ${BATCH} } }`, { id }),
    batchCancel: byId('batchCancel', `batch { ${BATCH} }`),
    page,
    results: async (id) => (await page(id, 1000)).nodes,
    watchCreate: (id, more = '') =>
      first(`mutation ($id: String!) { watchCreate(id: $id ${more}) { watch { ${WATCH} } ${ERRORS} } }`, { id }),
    watches: async () => (await first(`{ watches(first: 100) { nodes { ${WATCH} } } }`)).nodes,
    watchDelete: byId('watchDelete', 'watch { id }'),
    recheck: byId('verificationRecheck', 'nextAttemptAt'),
    webhookCreate: (url, events) =>
      first(
        `mutation ($url: String!, $events: [String!]) {
          webhookCreate(url: $url, events: $events) { webhook { ${WEBHOOK} } secret ${ERRORS} } }`,
        { url, events },
      ),
    webhooks: () => first(`{ webhooks { ${WEBHOOK} } }`),
    webhookRotateSecret: byId('webhookRotateSecret', 'secret'),
    webhookEnable: byId('webhookEnable', 'webhook { enabled } secret'),
    webhookDelete: byId('webhookDelete', 'webhook { id }'),
    deliveryRetry: byId('deliveryRetry', 'delivery { status }'),
  };
}

export async function rig(env = {}) {
  const world = newWorld();
  const registries = await startRegistries(world.respond);
  const receiver = await startReceiver();
  const clock = movableClock();
  // The gateway's own pauses between attempts are skipped. Longer sleeps are deadlines.
  const quick = { ...clock, sleep: (ms, signal) => clock.sleep(ms < 2000 ? 0 : ms, signal) };
  const server = await testServer({ ...registries.env, ...LOOSE, ...env }, { clock: quick });
  const { app } = server;
  const jobs = () => app.db.selectFrom('jobs').select(['lease', 'run_at', 'faults']).orderBy('run_at').execute();

  /** Waits until nothing is running or due, and gives the jobs that are waiting. */
  const idle = () =>
    until(async () => {
      app.wake();
      const all = await jobs();
      return all.every(({ lease, run_at }) => !lease && run_at > clock.now()) && all;
    });

  /** Moves the clock to the next job and lets it run. Gives the milliseconds skipped, or null when there is no job. */
  async function next() {
    const [job] = await idle();
    if (!job) return null;
    const skipped = Math.max(job.run_at - clock.now(), 0);
    clock.advance(skipped);
    await idle();
    return skipped;
  }

  async function drain() {
    while ((await next()) !== null);
  }

  /** A client of a new account, for a server that requires keys. */
  async function account(name, terms = {}) {
    const { id } = await createAccount(app.db, app.plans, name, terms, clock.now());
    const { key } = await createKey(app.db, { account: id, environment: 'LIVE' }, clock.now());
    return api(server.as(key));
  }

  const count = async (table) => (await app.db.selectFrom(table).select('account').execute()).length;
  return { ...api(server), world, registries, receiver, clock, jobs, idle, next, drain, account, count };
}

/** Makes the calls that `matches` wait. Gives those `waiting`, and `release()`. */
export function hold(server, matches) {
  const { respond } = server;
  const waiting = [];
  let open = null;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  server.respond = async (call) => {
    if (matches(call)) {
      waiting.push(call);
      await opened;
    }
    return respond(call);
  };
  return { waiting, release: () => open() };
}
