import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { createKey, listKeys, revokeKey } from '../../src/accounts/keys.js';
import { databases } from '../support/services.js';
import { CHECK, keyedServer, stoppedClock, times, VIEWER } from './keyed.js';

describe.for(await databases())('a key, on $name', async ({ newDatabase }) => {
  const clock = stoppedClock();
  const env = { DATABASE_URL: await newDatabase(), FIRMGRAPH_WORKERS: 'off' };
  const server = await keyedServer(env, clock);
  const twin = await keyedServer(env, clock);
  const { db } = server;

  it.each([
    ['LIVE', /^fg_live_[\da-f]{64}$/],
    ['TEST', /^fg_test_[\da-f]{64}$/],
  ])('for %s is stored as a hash, a hint and a label', async (environment, format) => {
    const acme = await server.account();
    const { key } = await acme.newKey({ environment, label: ' Checkout ' });
    expect(key).toMatch(format);
    const [stored, earlier] = await listKeys(db, acme.id);
    const hash = createHash('sha256').update(key).digest('hex');
    expect(stored).toMatchObject({ hash, hint: key.slice(-4), label: 'Checkout', last_used_at: null });
    expect(earlier.hash).not.toBe(hash);
    expect(JSON.stringify(stored)).not.toContain(key.slice(8, 24));
  });

  it('has its last use noted, to the minute', async () => {
    const acme = await server.account();
    const start = clock.now();
    const seen = [];
    for (const wait of [0, 30_000, 31_000]) {
      clock.advance(wait);
      await acme.query(VIEWER);
      seen.push((await listKeys(db, acme.id))[0].last_used_at - start);
    }
    expect(seen).toEqual([0, 0, 61_000]);
  });

  it('works at once on another instance, even one that has just refused it', async () => {
    const { id, key, row } = await server.account();
    await db.deleteFrom('api_keys').where('id', '=', row.id).execute();
    expect((await twin.as(key).post(VIEWER)).status).toBe(401);
    await db.insertInto('api_keys').values(row).execute();
    expect(await twin.as(key).query(VIEWER)).toEqual({ viewer: { id } });
  });

  it('stops within five seconds of being revoked on every instance, however much it is used', async () => {
    const acme = await server.account();
    const sibling = await acme.newKey();
    const statuses = () => Promise.all([server, twin].map(async (one) => (await one.as(acme.key).post(VIEWER)).status));
    expect(await statuses()).toEqual([200, 200]);
    await revokeKey(db, acme.key, clock.now());
    for (let second = 0; second < 4; second++) {
      await statuses();
      clock.advance(1000);
    }
    expect(await statuses()).toEqual([401, 401]);
    expect((await sibling.post(VIEWER)).status).toBe(200);
  });

  it('stops too when the clock is set back', async () => {
    const acme = await server.account();
    await acme.query(VIEWER);
    await revokeKey(db, acme.key, clock.now());
    clock.advance(-60_000);
    expect((await acme.post(VIEWER)).status).toBe(401);
  });

  it('cannot be revoked by another account, and keeps the time of its first revocation', async () => {
    const [acme, other] = [await server.account(), await server.account()];
    expect(await revokeKey(db, acme.row.id, 1, other.id)).toBeUndefined();
    expect(await revokeKey(db, acme.row.id, 2, acme.id)).toMatchObject({ revoked_at: 2 });
    expect(await revokeKey(db, acme.key, 3)).toMatchObject({ revoked_at: 2 });
  });

  it('for tests reaches the sandbox and never counts, even with no quota left', async () => {
    const acme = await server.account({ quota: 0 });
    const tester = await acme.newKey({ environment: 'TEST' });
    expect((await tester.query(CHECK)).verify).toMatchObject({ environment: 'TEST', decision: { verdict: 'VALID' } });
    expect(server.registries.calls).toEqual([]);
    expect((await acme.usage()).used).toBe(0);
    expect((await server.as(tester.key.replace('test', 'live')).post(VIEWER)).status).toBe(401);
  });

  it.each([
    [{ origins: ['shop.example.com'] }, /no origin/],
    [{ origins: ['https://shop.example.com/cart'] }, /no origin/],
    [{ origins: ['https://*.example.com'] }, /no origin/],
    [{ origins: ['null'] }, /no origin/],
    [{ origins: times(21, (i) => `https://${i}.example.com`) }, /at most 20/],
    [{ label: 'two\nlines' }, /one line/],
  ])('is not made with bad terms (%#)', async (terms, cause) => {
    await expect(createKey(db, { account: 'local', environment: 'LIVE', ...terms }, 0)).rejects.toThrow(cause);
  });
});
