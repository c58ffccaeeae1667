import { setTimeout as sleep } from 'node:timers/promises';
import { type RawBuilder, sql } from 'kysely';
import { idFloor } from '../engine/stamp.js';
import { ROWS_AT_ONCE, TOUCH_INTERVAL_MS } from './blobs.js';
import type { Db } from './database.js';
import type { Tables } from './tables.js';

export interface Pruned {
  verifications: number;
  resolutions: number;
  cachedAnswers: number;
  blobs: number;
}

/** Finds rows without a lock and deletes a few at a time, so that a running server is never kept waiting for long. */
export async function deleteInSteps(
  db: Db,
  table: keyof Tables,
  column: string,
  condition: RawBuilder<unknown>,
): Promise<number> {
  const [from, key] = [sql.table(table), sql.ref(column)];
  let total = 0;
  for (let after = ''; ; ) {
    const { rows } = await sql<{ key: string }>`select ${key} as key from ${from}
      where ${key} > ${after} and ${condition} order by ${key} limit ${ROWS_AT_ONCE}`.execute(db);
    const keys = rows.map((row) => row.key);
    const last = keys.at(-1);
    if (last === undefined) return total;
    const started = performance.now();
    // The condition is tested again, since a row may have come back into use.
    const deleted = await sql`delete from ${from} where ${key} in (${sql.join(keys)}) and ${condition}`.execute(db);
    total += Number(deleted.numAffectedRows);
    after = last;
    // SQLite has no queue for its lock: a writer that waits gets it only if it finds it free.
    await sleep(performance.now() - started);
  }
}

/** Drops the evidence of checks made before a time, and all that only they referred to. Usage counts stay. */
export async function prune(db: Db, before: number): Promise<Pruned> {
  const verifications = await deleteInSteps(db, 'verifications', 'id', sql`id < ${idFloor('ver', before)}`);
  const resolutions = await deleteInSteps(db, 'resolutions', 'id', sql`id < ${idFloor('res', before)}`);
  const cachedAnswers = await deleteInSteps(db, 'answers', 'key', sql`observed_at < ${before}`);
  // Whatever a remaining row refers to was renewed at most one interval before that row was written.
  const blobs = await deleteInSteps(db, 'blobs', 'hash', sql`used_at < ${before - 2 * TOUCH_INTERVAL_MS}`);
  const dangling = sql`not exists (select 1 from blobs where blobs.hash = blob_subjects.hash)`;
  await deleteInSteps(db, 'blob_subjects', 'subject', dangling);
  return { verifications, resolutions, cachedAnswers, blobs };
}
