import { describe, expect, it } from 'vitest';
import { firmgraph } from '../support/process.js';
import { newSqlite } from '../support/services.js';
import { keyedServer, UNKNOWN_KEY, VIEWER } from './keyed.js';

const env = { DATABASE_URL: newSqlite() };
const server = await keyedServer({ ...env, FIRMGRAPH_WORKERS: 'off' });

const run = (line) => firmgraph(line.split(' '), { env });

async function output(line) {
  const { code, stdout, stderr } = await run(line);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return stdout;
}

describe('the accounts and keys commands', () => {
  it('make an account and a key that a running server takes, and revoke it', async () => {
    await output('accounts create acme --quota 20 --rate 30');
    const printed = await output('keys create --account acme --label backend');
    expect(printed).toMatch(/^fg_live_[\da-f]{64}\n$/);
    const key = printed.trim();
    const { data, headers } = await server.as(key).post('{ viewer { name plan usage { used quota } } }');
    expect(data.viewer).toEqual({ name: 'acme', plan: 'custom', usage: { used: 0, quota: 20 } });
    expect(headers.get('x-ratelimit-limit')).toBe('30');

    expect(await output(`keys revoke ${key}`)).toMatch(/^Revoked key_\w+\.\n$/);
    server.clock.advance(4000);
    expect((await server.as(key).post(VIEWER)).status).toBe(401);
    const listed = await output('keys list');
    expect(listed).toMatch(new RegExp(`acme +fg_live_\\.{3}${key.slice(-4)} +revoked +2026-\\S+ +all +backend`));
    expect(listed).not.toContain(key.slice(8, 24));
  });

  it('leave an account unlimited unless told otherwise, and change its terms', async () => {
    expect(await output('accounts create open')).toMatch(/open +custom +0 +unlimited +unlimited/);
    expect(await output('accounts update open --plan starter --quota 7')).toMatch(/open +starter +0 +7 +300/);
    await output('accounts update open --quota plan');
    expect(await output('accounts list')).toMatch(/open +starter +0 +2500 +300/);
  });

  it('make a test key for a frontend, and revoke it by its id', async () => {
    const { id, row } = await server.account();
    const key = await output(`keys create --account ${id} --test --verify-only --origin https://Shop.example:443/`);
    expect(key).toMatch(/^fg_test_/);
    await output(`keys revoke ${row.id}`);
    const [, newest, oldest, end] = (await output(`keys list --account ${id}`)).split('\n');
    expect(newest).toMatch(/active +never +verify https:\/\/shop\.example$/);
    expect([oldest, end]).toEqual([expect.stringContaining('revoked'), '']);
  });

  it.each([
    ['accounts create local', /already an account/],
    ['accounts create x --quota 1.5', /--quota must be a whole number/],
    ['accounts create x --plan gold', /free, starter/],
    ['accounts update local --rate 1', /no limits/],
    ['keys create --account nobody', /no account named "nobody"/],
    [`keys revoke ${UNKNOWN_KEY}`, /no such key/],
  ])('refuse "%s" and say why', async (line, cause) => {
    const { code, stdout, stderr } = await run(line);
    expect({ code, stdout, stderr }).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(cause) });
    expect(stderr).not.toContain(UNKNOWN_KEY);
  });
});
