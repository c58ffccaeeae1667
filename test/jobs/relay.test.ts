import { describe, expect, it } from 'vitest';
import { bullRelay } from '../../src/jobs/relay.js';
import { connectRedis } from '../../src/store/redis.js';
import { later } from '../support/cleanup.js';
import { lacks, startRedis } from '../support/services.js';
import { until } from './rig.js';

async function relayOn({ url }) {
  const shared = await connectRedis(url, { info() {}, warn() {} });
  const got = [];
  const relay = bullRelay(url, shared, async ({ id }) => void got.push(id));
  later(() => relay.close().then(shared.close));
  return { got, send: (id) => relay.send({ id, lease: 'lease' }) };
}

describe.skipIf(lacks('redis'))('the relay', () => {
  it('spreads leases over the workers, each to one', async () => {
    const redis = await startRedis();
    const [sender, other] = [await relayOn(redis), await relayOn(redis)];
    const accepted = [];
    let count = 0;
    await until(async () => {
      const id = ++count;
      if (await sender.send(id)) accepted.push(id);
      return sender.got.length > 0 && other.got.length > 0;
    });
    const got = () => [...sender.got, ...other.got];
    await until(() => accepted.every((id) => got().includes(id)));
    expect(new Set(got()).size).toBe(got().length);
  });

  it.for(['SIGKILL', 'SIGSTOP'])('takes no lease after Redis gets %s, and works when it is back', async (signal) => {
    const redis = await startRedis();
    const relay = await relayOn(redis);
    await until(() => relay.send('before'));
    if (signal === 'SIGKILL') await redis.kill();
    else redis.signal(signal);
    await until(async () => !(await relay.send('during')));
    if (signal === 'SIGKILL') await redis.start();
    else redis.signal('SIGCONT');
    await until(() => relay.send('after'));
    await until(() => relay.got.includes('after'));
    expect(relay.got).toContain('after');
  });
});
