import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { badInput } from '../engine/errors.js';

/** On a terminal it is asked for twice and not echoed. Otherwise it is the first line of standard input. */
export async function readPassword(): Promise<string> {
  const terminal = process.stdin.isTTY === true;
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output: nowhere, terminal, historySize: 0 });
  const lines = reader[Symbol.asyncIterator]();
  async function ask(prompt: string): Promise<string> {
    if (terminal) process.stderr.write(prompt);
    const { done, value } = await lines.next();
    if (terminal) process.stderr.write('\n');
    if (done) throw badInput('No password was given. Type it at the prompt, or pipe it to standard input.');
    // A file from Windows may start with a byte order mark, which nobody could type at sign-in.
    return value.replace(/^\uFEFF/, '');
  }
  try {
    const password = await ask('Password: ');
    if (terminal && password !== (await ask('Once more: '))) throw badInput('The two passwords differ.');
    return password;
  } finally {
    reader.close();
  }
}
