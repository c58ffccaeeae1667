import { closeSync, fsyncSync, openSync, rmSync } from 'node:fs';
import { sql } from 'kysely';
import type { Db } from './database.js';

/** A consistent copy of a SQLite database, which may be in use. An existing file is never overwritten. */
export async function backUp(db: Db, path: string): Promise<void> {
  const file = openSync(path, 'wx', 0o600);
  try {
    await sql`vacuum into ${path}`.execute(db);
    fsyncSync(file);
  } catch (error) {
    rmSync(path, { force: true });
    throw error;
  } finally {
    closeSync(file);
  }
}
