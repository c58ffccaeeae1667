import { Webhook } from 'standardwebhooks';
import { describe, expect, it, vi } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND } from '../../../src/engine/time.js';
import { freePort } from '../../support/cleanup.js';
import { databases } from '../../support/services.js';
import { hold, rig, startReceiver, until } from '../rig.js';

/** `emit()` causes one `batch.completed`, and waits for the first attempts to deliver it. */
async function subscribed(env) {
  const server = await rig(env);
  const { webhook, secret } = await server.webhookCreate(server.receiver.url);
  const cause = () => server.batchCreate([{ id: '1' }]);
  return {
    ...server,
    id: webhook.id,
    secret,
    cause,
    emit: () => cause().then(server.idle),
    deliveries: async () => (await server.webhooks())[0].deliveries,
    /** The library refuses a timestamp that is not within five minutes of its own clock. */
    verifies(key, { body, headers }) {
      const now = server.clock.now();
      const moved = vi.spyOn(Date, 'now').mockReturnValue(now);
      try {
        return Boolean(new Webhook(key).verify(body, headers));
      } catch {
        return false;
      } finally {
        moved.mockRestore();
      }
    },
  };
}

describe.for(await databases())('a webhook on $name', ({ newDatabase }) => {
  const start = async () => subscribed({ DATABASE_URL: await newDatabase() });

  it('is signed anew for each retry, with the same id and bytes', async () => {
    const { emit, next, receiver, secret, verifies, deliveries, clock, idle } = await start();
    receiver.respond = () => 500;
    await emit();
    const [first] = receiver.posts;
    expect([verifies(secret, first), verifies(secret, { ...first, body: `${first.body} ` })]).toEqual([true, false]);
    expect(await deliveries()).toMatchObject([{ status: 'PENDING', lastStatusCode: 500 }]);
    receiver.respond = () => 204;
    clock.advance(HOUR);
    await idle();
    const last = receiver.posts.at(-1);
    expect([verifies(secret, last), last.body]).toEqual([true, first.body]);
    expect(last.headers).toMatchObject({
      'content-type': 'application/json',
      'webhook-id': first.headers['webhook-id'],
    });
    const attempts = receiver.posts.length;
    expect(await deliveries()).toMatchObject([
      { id: first.headers['webhook-id'], event: 'batch.completed', status: 'DELIVERED', attempts, lastStatusCode: 204 },
    ]);
    expect(await next()).toBeNull();
  });

  it('is signed with a replaced secret as well, for a day', async () => {
    const { emit, receiver, secret: old, id, webhookRotateSecret, verifies, clock } = await start();
    const { secret } = await webhookRotateSecret(id);
    const accepted = async (after) => {
      clock.advance(after);
      await emit();
      return [old, secret].map((key) => verifies(key, receiver.posts.at(-1)));
    };
    expect(await accepted(DAY - HOUR)).toEqual([true, true]);
    expect(await accepted(HOUR)).toEqual([false, true]);
  });

  it('can be sent again: a pending one at once, and a delivered one too', async () => {
    const { emit, next, idle, receiver, deliveries, deliveryRetry } = await start();
    receiver.respond = () => 500;
    await emit();
    for (let i = 0; i < 2; i++) await next();
    receiver.respond = () => 200;
    const [{ id, attempts }] = await deliveries();
    for (const more of [1, 2]) {
      expect((await deliveryRetry(id)).delivery.status).toBe('PENDING');
      await idle();
      expect(await deliveries()).toMatchObject([{ status: 'DELIVERED', attempts: attempts + more }]);
    }
    expect(new Set(receiver.posts.map(({ headers }) => headers['webhook-id']))).toEqual(new Set([id]));
  });

  it('is not sent twice by a retry during an attempt', async () => {
    const { cause, idle, receiver, deliveries, deliveryRetry } = await start();
    const { release } = hold(receiver, () => true);
    await cause();
    await until(() => receiver.posts.length > 0);
    await deliveryRetry(receiver.posts[0].headers['webhook-id']);
    release();
    await idle();
    expect([receiver.posts.length, await deliveries()]).toMatchObject([1, [{ status: 'DELIVERED' }]]);
  });

  it('takes its pending deliveries with it when deleted', async () => {
    const { emit, receiver, id, webhookDelete, count } = await start();
    receiver.respond = () => 500;
    await emit();
    await webhookDelete(id);
    expect([await count('webhooks'), await count('deliveries'), await count('jobs')]).toEqual([0, 0, 0]);
  });
});

describe('a webhook', () => {
  it('backs off over about three days, and then fails', async () => {
    const { emit, drain, receiver, deliveries } = await subscribed();
    receiver.respond = () => 503;
    await emit();
    await drain();
    const times = receiver.posts.map(({ headers }) => headers['webhook-timestamp'] * SECOND);
    const waits = times.slice(1).map((time, i) => time - times[i]);
    expect(waits).toEqual(waits.toSorted((a, b) => a - b));
    expect(waits[0]).toBeLessThan(MINUTE);
    expect((times.at(-1) - times[0]) / DAY).toSatisfy((days) => days > 2.8 && days < 3.2);
    expect(await deliveries()).toMatchObject([{ status: 'FAILED', attempts: 11, lastStatusCode: 503 }]);
  });

  it('is disabled by a 410, until it is enabled again', async () => {
    const { emit, next, drain, receiver, id, webhooks, deliveries, deliveryRetry, webhookEnable } = await subscribed();
    receiver.respond = () => 500;
    await emit();
    for (let i = 0; i < 2; i++) await next();
    receiver.respond = () => 410;
    await emit();
    const sent = receiver.posts.length;
    await emit();
    await drain();
    const failed = await deliveries();
    expect([(await webhooks())[0].enabled, receiver.posts.length]).toEqual([false, sent]);
    expect(failed).toMatchObject([{ status: 'FAILED', lastStatusCode: 410 }, { status: 'FAILED' }]);
    expect((await deliveryRetry(failed[0].id)).userErrors[0].message).toMatch(/disabled/);
    receiver.respond = () => 200;
    expect(await webhookEnable(id)).toMatchObject({ webhook: { enabled: true }, secret: null });
    await deliveryRetry(failed[0].id);
    await drain();
    expect((await deliveries())[0].status).toBe('DELIVERED');
  });

  it('logs why an attempt got no reply', async () => {
    const { webhookCreate, webhooks, emit } = await subscribed();
    await webhookCreate(`http://127.0.0.1:${await freePort()}/`);
    await emit();
    expect((await webhooks())[1].deliveries).toMatchObject([
      { status: 'PENDING', lastStatusCode: null, lastError: expect.stringMatching(/ECONNREFUSED/) },
    ]);
  });

  it('that hangs holds up no other', async () => {
    const { webhookCreate, cause, receiver } = await subscribed();
    const other = await startReceiver();
    await webhookCreate(other.url);
    hold(receiver, () => true);
    for (let i = 0; i < 6; i++) await cause();
    await until(() => other.posts.length === 6 && receiver.posts.length >= 4);
    expect(receiver.posts).toHaveLength(4);
  });

  it('gets only the events that it asked for, of its own account', async () => {
    const { account, receiver, drain } = await rig({ FIRMGRAPH_AUTH: 'keys' });
    const [own, other] = [await account('One'), await account('Two')];
    const { webhook } = await own.webhookCreate(`${receiver.url}?wanted`, ['batch.completed']);
    await own.webhookCreate(`${receiver.url}?unwanted`, ['entity.changed']);
    await other.webhookCreate(`${receiver.url}?foreign`);
    await own.batchCreate([{ id: '1' }]);
    await drain();
    expect(receiver.posts.map(({ path }) => path)).toEqual(['/hook?wanted']);
    const tries = [
      await other.webhookRotateSecret(webhook.id),
      await other.webhookDelete(webhook.id),
      await other.deliveryRetry(receiver.posts[0].headers['webhook-id']),
    ];
    for (const { userErrors } of tries) expect(userErrors[0].message).toMatch(/There is no such/);
  });

  it('is refused with unknown events, and past the limit', async () => {
    const { webhookCreate, receiver } = await rig();
    for (const events of [[], ['entity.change']]) {
      expect((await webhookCreate(receiver.url, events)).userErrors).toMatchObject([{ field: ['events'] }]);
    }
    for (let i = 0; i < 50; i++) await webhookCreate(receiver.url);
    await expect(webhookCreate(receiver.url)).rejects.toThrow(/50 webhooks.*LIMIT_EXCEEDED/);
  });

  it('is refused for a private address unless the operator allows that', async () => {
    const { webhookCreate, receiver } = await rig({ FIRMGRAPH_WEBHOOK_ALLOW_PRIVATE: '' });
    expect(await webhookCreate(`https://127.0.0.1:${receiver.port}/`)).toEqual({
      webhook: null,
      secret: null,
      userErrors: [{ field: ['url'], message: 'The URL must be a public address.' }],
    });
  });
});
