import { sql } from 'kysely';
import { describe, expect, it } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../../src/engine/time.js';
import { databases } from '../../support/services.js';
import { hold, rig, until } from '../rig.js';
import { belgians, orgnrs } from '../world.js';

const [ORGNR] = orgnrs(1);
const NORWEGIAN = `NO${ORGNR}MVA`;
const [{ id: BELGIAN }] = belgians(1);

async function listening(env) {
  const server = await rig(env);
  await server.webhookCreate(server.receiver.url);
  return { ...server, changes: () => server.receiver.events('entity.changed') };
}

/** Waits are up to a tenth short, and real time passes too. */
function expectAbout(wait, expected) {
  expect(wait).toBeGreaterThan(0.9 * expected - MINUTE);
  expect(wait).toBeLessThanOrEqual(expected);
}

describe.for(await databases())('a watch on $name', ({ newDatabase }) => {
  const start = async () => listening({ DATABASE_URL: await newDatabase() });

  it('checks at each interval, and sends a change once, with its evidence', async () => {
    const { watchCreate, watches, verification, next, world, changes } = await start();
    const { watch } = await watchCreate(NORWEGIAN, 'reference: "supplier 7"');
    expect(watch).toMatchObject({ type: 'no_vat', intervalSeconds: 86_400, latest: { verdict: 'VALID' } });
    expectAbout(await next(), DAY);
    expect(changes()).toEqual([]);
    world.unit = { konkurs: true };
    await next();
    const [{ latest }] = await watches();
    await next();
    expect(changes()).toMatchObject([
      {
        watchId: watch.id,
        type: 'no_vat',
        value: NORWEGIAN,
        reference: 'supplier 7',
        verificationId: latest.id,
        changed: ['verdict', 'status'],
        before: { verdict: 'VALID' },
        after: { verdict: 'REVIEW' },
      },
    ]);
    expect((await verification(latest.id)).issues).toEqual(['ENTITY_RESTRICTED']);
  });

  it('stores a change and its event together or not at all', async () => {
    const { watchCreate, watches, next, world, changes, app, count, logs } = await start();
    const { watch } = await watchCreate(NORWEGIAN);
    world.unit = { navn: 'NYTT NAVN AS' };
    await sql`alter table deliveries rename to away`.execute(app.db);
    await next();
    expect(logs.find(({ level }) => level === 'error')).toMatchObject({ kind: 'watch' });
    expect([await watches(), await count('verifications')]).toEqual([[watch], 1]);
    await sql`alter table away rename to deliveries`.execute(app.db);
    await next();
    expect(changes()).toMatchObject([{ changed: ['name'] }]);
  });

  it('records nothing once deleted, even in the middle of a check', async () => {
    const { watchCreate, watchDelete, registries, clock, app, count } = await start();
    const { watch } = await watchCreate(BELGIAN);
    const vies = hold(registries, () => true);
    clock.advance(DAY);
    await until(() => vies.waiting.length > 0);
    expect(await watchDelete(watch.id)).toEqual({ watch: { id: watch.id }, userErrors: [] });
    vies.release();
    await until(() =>
      app.db
        .selectFrom('answers')
        .select('key')
        .where('observed_at', '>', clock.now() - HOUR)
        .executeTakeFirst(),
    );
    await app.stopWork();
    expect([await count('watches'), await count('jobs'), await count('verifications')]).toEqual([0, 0, 1]);
  });
});

describe('a watch', () => {
  it("confirms VIES's no a quarter of an hour later, past a cache that still holds it", async () => {
    const { watchCreate, next, world, changes, registries } = await listening({
      FIRMGRAPH_CACHE_VIES_NOT_FOUND_SECONDS: '86400',
    });
    await watchCreate(BELGIAN);
    world.vies = { valid: false };
    await next();
    world.vies = {};
    expectAbout(await next(), 15 * MINUTE);
    world.vies = { valid: false };
    expectAbout(await next(), DAY);
    expect(changes()).toEqual([]);
    await next();
    const facts = (verdict, status) => ({
      verdict,
      name: 'NV Zandbak',
      address: 'Proefstraat 8, 9000 Gent',
      status: null,
      registrations: [{ scheme: 'vat', type: 'be_vat', value: BELGIAN, status }],
    });
    expect(changes()).toMatchObject([{ before: facts('VALID', 'ACTIVE'), after: facts('NOT_REGISTERED', 'ENDED') }]);
    expect(registries.callsTo('eu-vies')).toHaveLength(5);
  });

  it('sends nothing for an outage, and comes back within the hour', async () => {
    const { watchCreate, next, world, changes } = await listening();
    world.down = ['eu-vies'];
    expect((await watchCreate(BELGIAN)).watch.latest.verdict).toBe('UNAVAILABLE');
    world.down = [];
    expectAbout(await next(), HOUR);
    world.down = ['eu-vies'];
    expectAbout(await next(), DAY);
    world.down = [];
    expectAbout(await next(), HOUR);
    expect(changes()).toEqual([]);
  });

  it.for([
    { age: 20 * MINUTE, calls: 0 },
    { age: 40 * MINUTE, calls: 1 },
  ])('of an hour makes $calls calls when the cached answer is $age ms old', async ({ age, calls }) => {
    const { watchCreate, verify, next, clock, registries } = await rig();
    const { watch } = await watchCreate(BELGIAN, 'intervalSeconds: 3600');
    clock.advance(Date.parse(watch.nextCheckAt) - age - clock.now());
    await verify(BELGIAN, 'maxAgeSeconds: 0');
    registries.calls.length = 0;
    await next();
    expect(registries.callsTo('eu-vies')).toHaveLength(calls);
  });

  it('is spread out from those made with it', async () => {
    const { watchCreate, watches, clock } = await rig();
    await Promise.all(belgians(40).map(({ id }) => watchCreate(id)));
    const waits = (await watches()).map(({ nextCheckAt }) => Date.parse(nextCheckAt) - clock.now());
    for (const wait of waits) expectAbout(wait, DAY);
    expect(Math.max(...waits) - Math.min(...waits)).toBeGreaterThan(HOUR);
  });

  it('delivers the news that a record was withdrawn', async () => {
    const { watchCreate, next, world, changes } = await listening();
    world.lei = null;
    await watchCreate(ORGNR, 'type: "no_orgnr"');
    world.unit = { navn: null, slettedato: '2026-06-01' };
    await next();
    expect(changes()).toMatchObject([{ before: { name: null }, after: { verdict: 'INACTIVE' } }]);
  });

  it('takes a used-up quota for no change, and goes on in the next month', async () => {
    const { account, next, world, receiver, clock } = await rig({ FIRMGRAPH_AUTH: 'keys' });
    const { watchCreate, watches, webhookCreate } = await account('Small', { quota: 1 });
    await webhookCreate(receiver.url);
    await watchCreate(NORWEGIAN);
    world.unit = { konkurs: true };
    await next();
    expect([(await watches())[0].latest.verdict, receiver.posts]).toEqual(['UNCHECKED', []]);
    clock.advance(30 * DAY);
    await next();
    expect(receiver.events('entity.changed')).toMatchObject([{ before: { verdict: 'VALID' } }]);
  });

  it('is refused for what cannot be watched, and hidden from other accounts', async () => {
    const { account, registries } = await rig({ FIRMGRAPH_AUTH: 'keys' });
    const [own, other] = [await account('One'), await account('Two')];
    const refusal = async (...args) => (await own.watchCreate(...args)).userErrors[0];
    expect(await refusal(BELGIAN, 'intervalSeconds: 3599')).toMatchObject({ field: ['intervalSeconds'] });
    expect(await refusal('BE0900000000')).toMatchObject({ field: ['id'] });
    expect(await refusal(ORGNR)).toMatchObject({ field: ['type'] });
    expect((await refusal('ESB58378431', 'type: "nonsense"')).message).toMatch(/Unknown ID type/);
    expect((await refusal('27AAPFU0939F1ZV', 'country: "IN"')).message).toMatch(/no registry/);
    expect(registries.calls).toEqual([]);
    const { watch } = await own.watchCreate(BELGIAN);
    expect([await other.watches(), (await other.watchDelete(watch.id)).watch]).toEqual([[], null]);
  });
});
