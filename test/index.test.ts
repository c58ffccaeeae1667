import { describe, expect, it } from 'vitest';
import * as library from '../src/index.js';
import { later } from './support/cleanup.js';
import { newSqlite } from './support/services.js';

async function open(DATABASE_URL = newSqlite()) {
  const firmgraph = await library.createFirmgraph({ sandbox: true, settings: { DATABASE_URL, REDIS_URL: '' } });
  later(() => firmgraph.close());
  return firmgraph;
}

describe('the library', () => {
  it('exports two names', () => {
    expect(Object.keys(library).sort()).toEqual(['FirmgraphError', 'createFirmgraph']);
  });

  it('verifies an ID and describes its entity on any day', async () => {
    const { verify } = await open();
    const now = await verify('no 310 000 108 mva');
    const earlier = await verify({ id: '310000108', country: 'NO' }, { asOf: '2008-10-16' });
    expect([now.decision.verdict, now.entity.name.value]).toEqual(['VALID', 'FJORDLYS ENERGI ASA']);
    expect(earlier.entity.name).toMatchObject({ value: 'VESTKYST OLJE OG KRAFT ASA', until: '2017-03-15' });
  });

  it('shows a verification again from another instance', async () => {
    const file = newSqlite();
    const answered = await (await open(file)).verify({ id: 'NO310000108MVA', reference: 'invoice 7' });
    const other = await open(file);
    expect(await other.verification(answered.id)).toEqual(answered);
    expect(await other.verification('ver_unknown')).toBeNull();
  });

  it.each([
    [310000108, /id: .*expected string, received number/],
    [undefined, /id: .*received undefined/],
    [{ id: 'NO310000108MVA', lookup: 'false' }, /lookup: .*expected boolean/],
    [{ id: 'NO310000108MVA', depth: 'deep' }, /depth: .*"DEEP"/],
    [{ id: 'NO310000108MVA', asOf: '2008-10-16' }, /key: "asOf"/],
  ])('holds plain JavaScript to the types: %j', async (request, message) => {
    const { verify } = await open();
    await expect(verify(request)).rejects.toMatchObject({
      code: 'BAD_USER_INPUT',
      message: expect.stringMatching(message),
    });
  });

  it('rejects bad input and bad settings, naming the cause', async () => {
    const { verify } = await open();
    await expect(verify('')).rejects.toBeInstanceOf(library.FirmgraphError);
    await expect(verify('NO310000108MVA', { asOf: '2023-02-29' })).rejects.toMatchObject({ code: 'BAD_USER_INPUT' });
    await expect(library.createFirmgraph({ settings: { PORT: 'many' } })).rejects.toThrow(/PORT/);
  });
});
