import { Kysely, PostgresDialect } from 'kysely';
import pg from 'pg';
import type { Log } from '../engine/ports.js';
import type { Tables } from './tables.js';

export function openPostgres(url: string, log: Log): Kysely<Tables> {
  // Times and sums come back as numbers, as they do from SQLite.
  const types = new pg.TypeOverrides();
  for (const type of [pg.types.builtins.INT8, pg.types.builtins.NUMERIC]) types.setTypeParser(type, Number);
  const pool = new pg.Pool({
    connectionString: url,
    types,
    max: 10,
    keepAlive: true,
    connectionTimeoutMillis: 5000,
    query_timeout: 30_000,
    idle_in_transaction_session_timeout: 30_000,
  });
  // Without listeners a lost connection would end the process. The query that was using it fails by itself.
  pool.on('error', ({ message }) => log.warn({ reason: message }, 'A connection to PostgreSQL was lost'));
  pool.on('connect', (client) => client.on('error', () => {}));
  return new Kysely<Tables>({ dialect: new PostgresDialect({ pool }) });
}
