import { readConfig } from '../../src/config.js';
import { startServer } from '../../src/server.js';
import { later } from './cleanup.js';
import { clientOf } from './client.js';
import { newSqlite } from './services.js';

/**
 * A server in this process, on a free port and a new SQLite file unless `env` says otherwise. It serves the sandbox,
 * unless `env` points it at `startRegistries`. Log lines are kept in `logs`.
 */
export async function testServer(env = {}, options = {}) {
  const logs = [];
  const keep = (level) => (fields, message) => logs.push({ level, message, ...fields });
  const log = { info: keep('info'), warn: keep('warn'), error: keep('error') };
  const config = readConfig({ PORT: '0', DATABASE_URL: env.DATABASE_URL ?? newSqlite(), ...env });
  const server = await startServer({ config, log, sandbox: !env.FIRMGRAPH_REGISTRY_ORIGIN, ...options });
  let closed = null;
  const close = () => {
    closed ??= server.close();
    return closed;
  };
  later(close);
  return { ...clientOf(server.url), app: server.app, logs, close };
}
