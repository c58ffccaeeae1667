// A registry's demand for erasure: its replies about one record go, and so does all that they gave to stored entities.
// The verifications stay, with their outcomes. A `subject` starts with the environment.
import { SqliteAdapter, sql } from 'kysely';
import { type MergedEntity, without } from '../engine/entity/merged.js';
import { chunks, uniqueBy } from '../engine/lists.js';
import type { Answer } from '../engine/registry.js';
import { ROWS_AT_ONCE } from './blobs.js';
import type { Db } from './database.js';

/** Gives whether there was anything left to erase. */
async function eraseCopies(trx: Db, subject: string, now: number): Promise<boolean> {
  const record = subject.slice(subject.indexOf('/') + 1);
  const copies = await trx
    .selectFrom('blob_subjects')
    .innerJoin('blobs', 'blobs.hash', 'blob_subjects.hash')
    .select(['blobs.hash', 'kind', 'body'])
    .where('subject', '=', subject)
    .orderBy('blobs.hash')
    .execute();
  let erased = false;
  for (const { hash, kind, body } of copies) {
    const left = JSON.stringify(kind === 'entity' ? without(JSON.parse(body) as MergedEntity, record) : null);
    if (left === body) continue;
    await trx.updateTable('blobs').set({ body: left, erased_at: now }).where('hash', '=', hash).execute();
    erased = true;
  }
  return erased;
}

/** SQLite's write-ahead log holds the old pages until it is emptied. */
export async function dropOldPages(db: Db): Promise<void> {
  if (db.getExecutor().adapter instanceof SqliteAdapter) await sql`pragma wal_checkpoint(truncate)`.execute(db);
}

export async function erase(db: Db, subject: string, now: number): Promise<void> {
  const erased = await db.transaction().execute(async (trx) => {
    const found = await eraseCopies(trx, subject, now);
    await trx.deleteFrom('answers').where('subject', '=', subject).execute();
    return found;
  });
  if (erased) await dropOldPages(db);
}

/** Those of the subjects that have a withdrawal among their stored answers. */
export async function everWithdrawn(db: Db, subjects: readonly string[]): Promise<string[]> {
  const withdrawn: string[] = [];
  for (const some of chunks(uniqueBy(subjects), ROWS_AT_ONCE)) {
    const rows = await db
      .selectFrom('answers')
      .select('subject')
      .distinct()
      .where('subject', 'in', some)
      .where('body', 'like', '%"withdrawn":true%')
      .execute();
    withdrawn.push(...rows.map(({ subject }) => subject));
  }
  return withdrawn;
}

/**
 * Erases again those of the subjects whose latest answer is a withdrawal. A check that was under way at the time, or
 * an instance that has the record in memory, would otherwise store a new copy. Gives whether it found one.
 */
export async function keepErased(trx: Db, subjects: readonly string[], now: number): Promise<boolean> {
  let erased = false;
  for (const subject of await everWithdrawn(trx, subjects)) {
    const latest = await trx
      .selectFrom('answers')
      .select('body')
      .where('subject', '=', subject)
      .orderBy('observed_at', 'desc')
      .executeTakeFirst();
    const record = latest && (JSON.parse(latest.body) as Pick<Answer, 'record'>).record;
    if (record?.withdrawn && (await eraseCopies(trx, subject, now))) erased = true;
  }
  return erased;
}
