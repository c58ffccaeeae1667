import { describe, expect, it } from 'vitest';
import { LEASE_MS } from '../../src/jobs/queue.js';
import { Worker } from '../../src/jobs/worker.js';
import { later } from '../support/cleanup.js';
import { testServer } from '../support/server.js';
import { databases, newSqlite } from '../support/services.js';
import { api, hold, rig, until } from './rig.js';
import { belgians, norwegians } from './world.js';

describe.for(await databases())('a worker on $name', ({ newDatabase }) => {
  it('records nothing for a job that was given out again while it ran', async () => {
    const { batchCreate, batch, registries, clock, jobs, idle, count, logs } = await rig({
      DATABASE_URL: await newDatabase(),
    });
    const vies = hold(registries, () => true);
    // With a requester, the two runs share no call.
    const { id } = (await batchCreate([{ ...belgians(1)[0], requester: 'DE999000105' }])).batch;
    await until(() => vies.waiting.length === 1);
    const [{ lease }] = await jobs();
    await until(async () => {
      if ((await jobs())[0].lease === lease) clock.advance(LEASE_MS);
      return vies.waiting.length >= 2;
    });
    vies.release();
    await idle();
    expect([await batch(id), await count('verifications')]).toMatchObject([{ status: 'DONE', done: 1 }, 1]);
    expect(logs.filter(({ level }) => level === 'error')).toEqual([]);
  });
});

describe('a worker', () => {
  it('that stops puts its jobs back, due at once and with no failure on record', async () => {
    const { batchCreate, results, registries, app, jobs, idle, clock } = await rig();
    const vies = hold(registries, () => true);
    const { batch } = await batchCreate(belgians(1));
    await until(() => vies.waiting.length > 0);
    await app.stopWork();
    const [job] = await jobs();
    expect([job.lease, job.faults, job.run_at <= clock.now()]).toEqual([null, 0, true]);
    vies.release();
    await app.startWorker();
    await idle();
    expect(await results(batch.id)).toMatchObject([{ verdict: 'VALID' }]);
  });

  it('runs a job itself once the relay has lost it', async () => {
    const { batchCreate, batch, app, clock } = await rig({ FIRMGRAPH_WORKERS: 'off' });
    const { id } = (await batchCreate(norwegians(1))).batch;
    const lost = [];
    const worker = new Worker({ ...app, only: null }, () => ({
      send: async (lease) => lost.push(lease) > 0,
      close() {},
    }));
    later(() => worker.stop());
    await until(() => lost.length === 1);
    expect((await batch(id)).status).toBe('QUEUED');
    clock.advance(LEASE_MS);
    await until(async () => (await batch(id)).status === 'RUNNING');
    expect(lost.filter((lease) => lease.id === lost[0].id)).toHaveLength(1);
  });

  it('of a sandbox server leaves live jobs alone', async () => {
    const DATABASE_URL = newSqlite();
    const live = await rig({ DATABASE_URL, FIRMGRAPH_WORKERS: 'off' });
    const { batch } = await live.batchCreate(norwegians(1));
    const sandbox = api(await testServer({ DATABASE_URL }, { clock: live.clock }));
    const own = (await sandbox.batchCreate([{ id: 'NO310000108MVA' }])).batch;
    await until(async () => (await sandbox.batch(own.id)).status === 'DONE');
    expect([(await live.batch(batch.id)).status, await sandbox.batch(batch.id)]).toEqual(['QUEUED', null]);
  });
});
