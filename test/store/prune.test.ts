import { describe, expect, it } from 'vitest';
import { DAY, MINUTE } from '../../src/engine/time.js';
import { prune } from '../../src/store/prune.js';
import { movableClock } from '../support/engine.js';
import { startRegistries } from '../support/registries.js';
import { databases } from '../support/services.js';
import { BELGIAN, liveServer, NORWEGIAN, rowsOf, viesSays } from './fixtures.js';

describe.for(await databases())('pruning $name', ({ newDatabase }) => {
  async function start() {
    const [registries, clock] = [await startRegistries(), movableClock()];
    return {
      registries,
      clock,
      server: await liveServer(registries, { DATABASE_URL: await newDatabase() }, { clock }),
    };
  }

  it('keeps all that the remaining evidence needs, however long ago that was first stored', async () => {
    const { server, registries, clock } = await start();
    const dissolved = { id: '310000507', type: 'no_orgnr' };
    const old = await Promise.all([{ id: BELGIAN }, { id: NORWEGIAN }, dissolved].map((args) => server.verify(args)));
    clock.advance(5 * DAY);
    old.push(await server.verify(dissolved));
    clock.advance(59 * MINUTE);
    const before = clock.now();
    registries.respond = viesSays({ name: 'NV Nieuw' });
    const kept = [await server.verify(dissolved), await server.verify({ id: BELGIAN })];
    expect([kept[0].origin, kept[1].entity.names.length]).toEqual(['FRESH_CACHE', 2]);
    const usage = await rowsOf(server, 'usage_months');

    expect(await prune(server.app.db, before)).toMatchObject({ verifications: 4 });
    const readBack = (some) => Promise.all(some.map(({ id }) => server.stored(id)));
    expect([await readBack(old), await readBack(kept)]).toEqual([old.map(() => null), kept]);
    const left = await Promise.all(['blobs', 'answers', 'blob_subjects'].map((table) => rowsOf(server, table)));
    expect(JSON.stringify(left)).not.toMatch(/FJORDLYS|310000108/i);
    expect(await rowsOf(server, 'usage_months')).toEqual(usage);
  });

  it('goes on past one step, and leaves a running server able to store what it still has in memory', async () => {
    const { server, clock } = await start();
    const dissolved = { id: '310000507', type: 'no_orgnr' };
    await server.verify(dissolved);
    const [row] = await rowsOf(server, 'verifications');
    const copies = Array.from({ length: 1100 }, (_, i) => ({ ...row, id: `${row.id}${i}` }));
    await server.app.db.insertInto('verifications').values(copies).execute();
    clock.advance(DAY);
    expect(await prune(server.app.db, clock.now())).toMatchObject({ verifications: 1101 });
    expect(await rowsOf(server, 'blobs')).toEqual([]);
    const answered = await server.verify(dissolved);
    expect(await server.stored(answered.id)).toEqual(answered);
  });
});
