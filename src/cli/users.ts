import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { accountNamed } from '../accounts/accounts.js';
import { checkedEmail, createUser } from '../accounts/users/users.js';
import { badInput } from '../engine/errors.js';
import { printable } from './terminal.js';
import { withApp } from './with-app.js';

/** On a terminal it is asked for twice and not echoed. Otherwise it is the first line of standard input. */
async function readPassword(): Promise<string> {
  const terminal = process.stdin.isTTY === true;
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output: nowhere, terminal, historySize: 0 });
  const lines = reader[Symbol.asyncIterator]();
  async function ask(prompt: string): Promise<string> {
    if (terminal) process.stderr.write(prompt);
    const { done, value } = await lines.next();
    if (terminal) process.stderr.write('\n');
    if (done) throw badInput('No password was given. Type it at the prompt, or pipe it to standard input.');
    return value;
  }
  try {
    const password = await ask('Password: ');
    if (terminal && password !== (await ask('Once more: '))) throw badInput('The two passwords differ.');
    return password;
  } finally {
    reader.close();
  }
}

export function create(address: string, options: { account: string; admin?: boolean }): Promise<void> {
  const email = checkedEmail(address);
  const admin = options.admin ?? false;
  return withApp(false, async ({ db, clock }) => {
    const account = await accountNamed(db, options.account);
    await createUser(db, { email, password: await readPassword(), account: account.id, admin }, clock.now());
    console.log(`Created ${admin ? 'the admin' : 'the user'} ${email} in the account ${printable(account.name)}.`);
  });
}
