import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, onTestFinished } from 'vitest';

const leftForLast = [];
afterAll(async () => {
  for (const undo of leftForLast.splice(0).reverse()) await undo();
});

/** Undoes something when the running test ends or, outside a test, when the file's tests have. */
export function later(undo) {
  try {
    onTestFinished(undo, 60_000);
  } catch {
    leftForLast.push(undo);
  }
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'firmgraph-test-'));
  chmodSync(folder, 0o777);
  later(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((done) => server.close(done));
  return port;
}
