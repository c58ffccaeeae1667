import { describe, expect, it } from 'vitest';
import { DAY, HOUR } from '../../src/engine/time.js';
import { pruneJobs } from '../../src/jobs/prune.js';
import { prune } from '../../src/store/prune.js';
import { databases } from '../support/services.js';
import { rig } from './rig.js';
import { belgians, norwegians } from './world.js';

describe.for(await databases())('pruning on $name', ({ newDatabase }) => {
  it('drops what is old and settled, and keeps what is new or under way', async () => {
    const { app, clock, receiver, world, ...server } = await rig({ DATABASE_URL: await newDatabase() });
    await server.webhookCreate(receiver.url);
    const finished = async () => {
      const { batch } = await server.batchCreate(norwegians(2));
      await server.idle();
      return batch.id;
    };
    const delivered = await finished();
    receiver.respond = () => 500;
    const undelivered = await finished();
    clock.advance(DAY);
    await server.idle();
    const before = clock.now() - HOUR;
    const recent = await finished();
    world.down = ['eu-vies'];
    const unfinished = (await server.batchCreate(belgians(1))).batch.id;
    await app.stopWork();
    await app.db.updateTable('batches').set({ created_at: 0 }).where('id', '=', unfinished).execute();

    expect(await pruneJobs(app.db, before)).toEqual({ batches: 2, deliveries: 1 });
    expect((await prune(app.db, before)).verifications).toBe(4);
    const left = await Promise.all([delivered, undelivered, recent, unfinished].map(server.batch));
    expect(left.map(Boolean)).toEqual([false, false, true, true]);
    expect(await app.db.selectFrom('batch_results').select('batch').execute()).toEqual(
      Array(2).fill({ batch: recent }),
    );

    receiver.respond = () => 200;
    await app.startWorker();
    await server.drain();
    expect((await server.webhooks())[0].deliveries.map(({ status }) => status)).toEqual(Array(3).fill('DELIVERED'));
  });

  it('takes a watch its latest check, but not what it compares with', async () => {
    const { app, clock, receiver, world, ...server } = await rig({ DATABASE_URL: await newDatabase() });
    await server.webhookCreate(receiver.url);
    await server.watchCreate(belgians(1)[0].id);
    clock.advance(12 * HOUR);
    await prune(app.db, clock.now());
    expect(await server.watches()).toMatchObject([{ latest: null }]);
    world.vies = { name: 'NV Schommel' };
    await server.next();
    expect(receiver.events('entity.changed')).toMatchObject([{ before: { name: 'NV Zandbak' } }]);
  });
});
