// The built product as an operator meets it, for the scripts that run without a test runner.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const GUARD = new URL('../support/loopback-only.mjs', import.meta.url).href;
const READY = { serve: /listening on (http:[^ ]+)\/graphql/, worker: /The worker is running/ };

const undoings = [];
process.on('exit', () => {
  for (const undo of undoings.reverse()) undo();
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

/** However the script ends. `undo` must not wait for anything. */
export const atExit = (undo) => undoings.push(undo);

export function scratchFolder(name) {
  const folder = mkdtempSync(join(tmpdir(), `firmgraph-${name}-`));
  // PostgreSQL may run as another user.
  chmodSync(folder, 0o777);
  atExit(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** The `firmgraph` command, with no settings but `env`, and unable to reach another machine. */
export function commandIn(cwd, env = {}, { node = process.execPath, main = MAIN } = {}) {
  function launch(args, input, onLog = () => {}) {
    const child = spawn(node, ['--import', GUARD, main, ...args], { cwd, env: { PATH: process.env.PATH, ...env } });
    const output = { stdout: '', stderr: '' };
    child.stdout.setEncoding('utf8').on('data', (text) => {
      output.stdout += text;
    });
    child.stderr.setEncoding('utf8').on('data', (text) => {
      onLog(output.stderr + text);
      output.stderr = (output.stderr + text).slice(-4000);
    });
    child.stdin.on('error', () => {}).end(input);
    atExit(() => child.kill('SIGKILL'));
    const ended = once(child, 'close').then(([code, signal]) => ({
      code,
      stdout: output.stdout.trim(),
      report: `firmgraph ${args.join(' ')} ended with ${code ?? signal}: ${output.stderr}`,
    }));
    return { child, ended };
  }
  return {
    /** Gives the output of a command that must succeed. */
    async run(args, input) {
      const { code, stdout, report } = await launch(args, input).ended;
      if (code !== 0) throw new Error(report);
      return stdout;
    },
    /** Waits until `serve` or `worker` is ready. Gives its `url`, `ended` and `kill(signal)`. */
    start: (args) =>
      new Promise((resolve, reject) => {
        const { child, ended } = launch(args, '', (log) => {
          const ready = READY[args[0]].exec(log);
          if (ready) resolve({ url: ready[1], ended, kill });
        });
        function kill(signal = 'SIGKILL') {
          child.kill(signal);
          return ended;
        }
        ended.then(({ report }) => reject(new Error(report)));
      }),
  };
}

/** Gives the whole reply. */
export async function post(url, key, query, variables) {
  const reply = await fetch(`${url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...(key && { authorization: `Bearer ${key}` }) },
    body: JSON.stringify({ query, variables }),
    signal: AbortSignal.timeout(60_000),
  });
  return reply.json();
}

/** Gives the one root field of a request that must not fail. */
export async function ask(...request) {
  const { data, errors } = await post(...request);
  const [answer] = Object.values(data ?? {});
  if (errors || answer?.userErrors?.length) throw new Error(JSON.stringify(errors ?? answer.userErrors));
  return answer;
}

/** Serves on a free loopback port, and gives its `url` and `close()`. */
export async function serveLoopback(respond) {
  const server = createServer(async (request, response) => {
    const chunks = await request.toArray().catch(() => null);
    if (chunks) respond(request, Buffer.concat(chunks).toString(), response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}`, close: () => server.close().closeAllConnections() };
}

export async function freePort() {
  const { url, close } = await serveLoopback(() => {});
  close();
  return Number(new URL(url).port);
}

/** False if it is still not so after that many seconds. */
export async function eventually(seconds, isSo) {
  const deadline = performance.now() + seconds * 1000;
  while (!(await isSo())) {
    if (performance.now() > deadline) return false;
    await sleep(500);
  }
  return true;
}
