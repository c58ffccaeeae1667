import { SqliteAdapter, sql } from 'kysely';
import { type MergedEntity, without } from '../engine/entity/merged.js';
import type { Db } from './database.js';

/**
 * A registry's demand for erasure: its replies about one record go, and so does all that they gave to stored entities.
 * The verifications stay, with their outcomes. `subject` starts with the environment.
 */
export async function erase(db: Db, subject: string, now: number): Promise<void> {
  const record = subject.slice(subject.indexOf('/') + 1);
  const erased = await db.transaction().execute(async (trx) => {
    const copies = await trx
      .selectFrom('blob_subjects')
      .innerJoin('blobs', 'blobs.hash', 'blob_subjects.hash')
      .select(['blobs.hash', 'kind', 'body'])
      .where('subject', '=', subject)
      .orderBy('blobs.hash')
      .execute();
    for (const { hash, kind, body } of copies) {
      const left = kind === 'entity' ? without(JSON.parse(body) as MergedEntity, record) : null;
      await trx
        .updateTable('blobs')
        .set({ body: JSON.stringify(left), erased_at: now })
        .where('hash', '=', hash)
        .execute();
    }
    await trx.deleteFrom('answers').where('subject', '=', subject).execute();
    return copies.length;
  });
  // The write-ahead log still holds the old pages.
  if (erased > 0 && db.getExecutor().adapter instanceof SqliteAdapter)
    await sql`pragma wal_checkpoint(truncate)`.execute(db);
}
