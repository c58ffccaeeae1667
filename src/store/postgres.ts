import { Kysely, PostgresDialect, type PostgresPoolClient } from 'kysely';
import pg from 'pg';
import type { Log } from '../engine/ports.js';
import type { Tables } from './tables.js';

/**
 * After a time-out nobody knows what state a connection is in: a `begin` may yet arrive, and swallow the writes of
 * whoever gets the connection next. So a failure that is not the server's own word is the end of it.
 */
function discardedOnSilence(client: pg.PoolClient): PostgresPoolClient {
  let lost: unknown;
  async function query(text: string, parameters: unknown[]): Promise<pg.QueryResult> {
    if (lost) throw lost;
    return client.query(text, parameters).catch((error: unknown) => {
      if (!(error instanceof pg.DatabaseError)) lost = error;
      throw error;
    });
  }
  return {
    // Its other overload is for cursors, which are not configured.
    query: query as unknown as PostgresPoolClient['query'],
    release: (destroy) => client.release(destroy || Boolean(lost)),
  };
}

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
  const connect = async (): Promise<PostgresPoolClient> => discardedOnSilence(await pool.connect());
  return new Kysely<Tables>({ dialect: new PostgresDialect({ pool: { connect, end: () => pool.end() } }) });
}
