import type { Kysely } from 'kysely';
import type { Log } from '../engine/ports.js';
import { migrate } from './migrate.js';
import type { Tables } from './tables.js';

export type Db = Kysely<Tables>;
export type Engine = 'sqlite' | 'postgres';

export function engineOf(url: string): Engine {
  return /^postgres(ql)?:\/\//.test(url) ? 'postgres' : 'sqlite';
}

/** Opens a SQLite file or a PostgreSQL URL, and brings its schema up to date. */
export async function openDatabase(url: string, log: Log): Promise<Db> {
  const engine = engineOf(url);
  const db =
    engine === 'postgres'
      ? (await import('./postgres.js')).openPostgres(url, log)
      : await (await import('./sqlite.js')).openSqlite(url);
  try {
    await migrate(db, engine);
    return db;
  } catch (error) {
    await db.destroy();
    throw error;
  }
}
