import { describe, expect, it } from 'vitest';
import { callerAddress } from '../../../src/web/access/address.js';
import { CHECK, keyedServer, stoppedClock, times, UNKNOWN_KEY, until, VIEWER } from '../../accounts/keyed.js';
import { lacks, newSqlite, startRedis } from '../../support/services.js';

const rateOf = ({ headers }) =>
  ['limit', 'remaining', 'reset'].map((name) => Number(headers.get(`x-ratelimit-${name}`)));

async function admitted(count, send) {
  const statuses = (await Promise.all(times(count, send))).map(({ status }) => status);
  return statuses.filter((status) => status !== 429).length;
}

describe('the rate limit', async () => {
  const server = await keyedServer({}, stoppedClock());
  const { clock } = server;

  it('slides: each request frees its place a minute after it was made', async () => {
    const acme = await server.account({ rate: 10 });
    const seen = [];
    for (const [wait, count] of [
      [0, 4],
      [40_000, 10],
      [19_999, 10],
      [1, 10],
      [39_999, 10],
      [1, 10],
    ]) {
      clock.advance(wait);
      seen.push(await admitted(count, () => acme.post(VIEWER)));
    }
    expect(seen).toEqual([4, 6, 0, 4, 0, 6]);
  });

  it('is told on every kind of reply, and refuses with 429 before any work', async () => {
    const acme = await server.account({ rate: 3 });
    const reset = clock.now() / 1000 + 60;
    const replies = [await acme.post(VIEWER), await acme.post('{ broken'), await acme.get('/verifications/x.json')];
    expect(replies.map(rateOf)).toEqual([2, 1, 0].map((remaining) => [3, remaining, reset]));
    clock.advance(15_000);
    const refused = await acme.post(CHECK);
    expect([refused.status, refused.code, rateOf(refused)]).toEqual([429, 'RATE_LIMITED', [3, 0, reset]]);
    expect(refused.headers.get('retry-after')).toBe('45');
    expect(server.registries.calls).toEqual([]);
    clock.advance(45_000);
    expect((await acme.post(VIEWER)).status).toBe(200);
  });

  it("is shared by an account's keys, and by no other account", async () => {
    const [acme, other] = [await server.account({ rate: 5 }), await server.account({ rate: 5 })];
    const tester = await acme.newKey({ environment: 'TEST' });
    expect(await admitted(20, (i) => (i % 2 ? acme : tester).post(VIEWER))).toBe(5);
    expect(await admitted(5, () => other.post(VIEWER))).toBe(5);
  });

  it('admits nothing at 0, and has no headers when there is none', async () => {
    expect((await (await server.account({ rate: 0 })).post(VIEWER)).status).toBe(429);
    expect((await (await server.account()).post(VIEWER)).headers.has('x-ratelimit-limit')).toBe(false);
  });
});

describe.skipIf(lacks('redis'))('the rate limit on two instances with Redis', () => {
  it('is one window, and each keeps its own while Redis is down', async () => {
    const redis = await startRedis();
    const env = { DATABASE_URL: newSqlite(), REDIS_URL: redis.url, FIRMGRAPH_WORKERS: 'off' };
    const servers = [await keyedServer(env, stoppedClock()), await keyedServer(env, stoppedClock())];
    const outages = () => servers.flatMap(({ logs }) => logs).filter(({ message }) => /Redis/.test(message)).length;
    const spread = (key, count) => admitted(count, (i) => servers[i % 2].as(key).post(VIEWER));

    // On a busy machine a command can time out, and then an instance rightly counts alone. Such a round says nothing.
    async function sharedRound() {
      await until(async () =>
        (await Promise.all(servers.map(({ app }) => app.redis.attempt((one) => one.ping())))).every(Boolean),
      );
      const before = outages();
      const count = await spread((await servers[0].account({ rate: 10 })).key, 30);
      return outages() === before ? count : sharedRound();
    }
    expect(await sharedRound()).toBe(10);

    const { key } = await servers[0].account({ rate: 10 });
    expect(await spread(key, 6)).toBe(6);
    await redis.kill();
    expect(await spread(key, 30)).toBe(14);

    await redis.start();
    expect(await sharedRound()).toBe(10);
    expect(await spread(key, 4)).toBe(0);
  });
});

describe('bad keys', () => {
  const guess = (server, address) =>
    server.as(UNKNOWN_KEY).post(VIEWER, {}, { headers: { 'x-forwarded-for': address } });

  it('are limited by address for a minute, whatever a header claims, and lock no good key out', async () => {
    const server = await keyedServer({}, stoppedClock());
    expect(await admitted(25, (i) => guess(server, `192.0.2.${i}`))).toBe(20);
    const refused = await guess(server, '192.0.2.99');
    expect([refused.code, refused.headers.get('retry-after')]).toEqual(['RATE_LIMITED', '60']);
    expect(rateOf(refused).slice(0, 2)).toEqual([20, 0]);
    expect((await (await server.account()).post(VIEWER)).status).toBe(200);
    server.clock.advance(60_000);
    expect((await guess(server, '192.0.2.99')).status).toBe(401);
  });

  it('are held against the address that a trusted proxy saw', async () => {
    const server = await keyedServer({ FIRMGRAPH_TRUSTED_PROXIES: '1' }, stoppedClock());
    expect(await admitted(25, (i) => guess(server, `198.51.100.${i}, 192.0.2.1`))).toBe(20);
    expect((await guess(server, '192.0.2.1, 192.0.2.2')).status).toBe(401);
  });

  it.each([
    [2, '198.51.100.1, 192.0.2.1, 10.0.0.1', '192.0.2.1'],
    [2, '192.0.2.1', '127.0.0.1'],
    [1, 'unknown', '127.0.0.1'],
    [1, undefined, '127.0.0.1'],
    [1, '192.0.2.1:50123', '192.0.2.1'],
    [1, '::ffff:192.0.2.1', '192.0.2.1'],
    [1, '2001:db8:0:1::7', '8193:3512:0:1'],
    [1, '[2001:db8:0:1:ffff::8]:50123', '8193:3512:0:1'],
  ])('behind %i proxies, with %s, come from %s', (proxies, forwarded, address) => {
    const request = { headers: { 'x-forwarded-for': forwarded }, socket: { remoteAddress: '::ffff:127.0.0.1' } };
    expect(callerAddress(request, proxies)).toBe(address);
  });
});
