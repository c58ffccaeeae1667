import { describe, expect, it, vi } from 'vitest';
import { firmgraph } from '../support/process.js';
import { testServer } from '../support/server.js';
import { databases, newSqlite } from '../support/services.js';
import { member, PASSWORD, visitorOf } from '../web/pages/support.js';

vi.setConfig({ testTimeout: 120_000 });

/** A server with keys on, and the `users` command on its database. */
async function installation(DATABASE_URL = newSqlite()) {
  const server = await testServer({ FIRMGRAPH_AUTH: 'keys', DATABASE_URL });
  return {
    server,
    users: (line, input) => firmgraph(['users', ...line.split(' ')], { env: { DATABASE_URL }, input }),
    signsIn: async (login) => (await visitorOf(server).post('/login', login)).status === 303,
  };
}

const isSignedIn = async (visitor) => (await visitor.open('/dashboard')).path === '/dashboard';

it('create reads the password from standard input, as Windows saves it too', async () => {
  const { server, users } = await installation();
  expect(await users('create ada@example.com --account local --admin', `\uFEFF${PASSWORD}\r\n`)).toEqual({
    code: 0,
    stdout: 'Created the admin ada@example.com in the account local.\n',
    stderr: '',
  });
  const login = { email: 'ada@example.com', password: PASSWORD, next: '/admin' };
  expect(await visitorOf(server).submit('/login', login)).toMatchObject({ path: '/admin', status: 200 });
});

describe.for(await databases())('on $name', ({ newDatabase }) => {
  it("list shows all users, or one account's", async () => {
    const { server, users } = await installation(await newDatabase());
    await member(server, 'Zeta', { admin: true });
    await member(server, 'Acme');
    const listed = async (line) => (await users(line)).stdout.trimEnd().split('\n');
    expect(await listed('list')).toEqual([
      'EMAIL             ACCOUNT  ROLE',
      'acme@example.com  Acme     user',
      'zeta@example.com  Zeta     admin',
    ]);
    expect((await listed('list --account Zeta')).slice(1)).toEqual(['zeta@example.com  Zeta     admin']);
  });

  it("password replaces the old one, and ends that user's sessions alone", async () => {
    const { server, users, signsIn } = await installation(await newDatabase());
    const [acme, other] = [await member(server), await member(server, 'Other')];
    expect(await users('password Acme@Example.com', 'a new password\n')).toMatchObject({ code: 0, stderr: '' });
    expect([await isSignedIn(acme), await isSignedIn(other)]).toEqual([false, true]);
    expect(await signsIn(acme.login)).toBe(false);
    expect(await signsIn({ ...acme.login, password: 'a new password' })).toBe(true);
    expect(await signsIn(other.login)).toBe(true);
  });

  it('remove shuts that user out, and leaves the account and the address free for a new one', async () => {
    const { server, users, signsIn } = await installation(await newDatabase());
    const [acme, other] = [await member(server), await member(server, 'Other')];
    expect(await users('remove acme@example.com')).toMatchObject({ code: 0, stderr: '' });
    expect([await isSignedIn(acme), await signsIn(acme.login), await isSignedIn(other)]).toEqual([false, false, true]);
    expect(await server.app.db.selectFrom('user_credentials').select('id').execute()).toHaveLength(1);
    expect((await users('create acme@example.com --account Acme', PASSWORD)).code).toBe(0);
    expect(await isSignedIn(acme)).toBe(false);
  });
});

it('a refused command says why, and changes nothing', async () => {
  const { server, users, signsIn } = await installation();
  const acme = await member(server);
  for (const [line, input, cause] of [
    ['create ada@example.com --account nobody', PASSWORD, 'no account named "nobody"'],
    ['create ada@example.com --account Acme', '', 'No password was given'],
    ['password acme@example.com', 'short', 'must have 8 to 128 characters'],
    ['password ada@example.com', PASSWORD, 'no user with the address ada@example.com'],
    ['remove Acme', '', 'Expected an e-mail address'],
  ]) {
    expect(await users(line, input)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(cause) });
  }
  expect([await isSignedIn(acme), await signsIn(acme.login)]).toEqual([true, true]);
});
