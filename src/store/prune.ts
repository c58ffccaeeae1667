import { idFloor } from '../engine/stamp.js';
import { TOUCH_INTERVAL_MS } from './blobs.js';
import type { Db } from './database.js';

export interface Pruned {
  verifications: number;
  resolutions: number;
  cachedAnswers: number;
  blobs: number;
}

/** Rows deleted in one transaction, so that a running server is never kept from the database for long. */
const STEP = 2000;

async function inSteps(remove: () => Promise<{ numDeletedRows: bigint }>): Promise<number> {
  let total = 0;
  for (let removed = STEP; removed === STEP; total += removed) removed = Number((await remove()).numDeletedRows);
  return total;
}

/** Drops the evidence of checks made before a time, and all that only they referred to. Usage counts stay. */
export async function prune(db: Db, before: number): Promise<Pruned> {
  const old = db.selectFrom('verifications').select('id').where('id', '<', idFloor('ver', before)).limit(STEP);
  const verifications = await inSteps(() =>
    db.deleteFrom('verifications').where('id', 'in', old).executeTakeFirstOrThrow(),
  );

  const past = db.selectFrom('resolutions').select('id').where('id', '<', idFloor('res', before)).limit(STEP);
  const resolutions = await inSteps(() =>
    db.deleteFrom('resolutions').where('id', 'in', past).executeTakeFirstOrThrow(),
  );

  const stale = db.selectFrom('answers').select('key').where('observed_at', '<', before).limit(STEP);
  const cachedAnswers = await inSteps(() =>
    db.deleteFrom('answers').where('key', 'in', stale).where('observed_at', '<', before).executeTakeFirstOrThrow(),
  );

  // Whatever a remaining row refers to was renewed at most one interval before that row was written.
  const lastUse = before - 2 * TOUCH_INTERVAL_MS;
  const unused = db.selectFrom('blobs').select('hash').where('used_at', '<', lastUse).limit(STEP);
  const blobs = await inSteps(() =>
    db.deleteFrom('blobs').where('hash', 'in', unused).where('used_at', '<', lastUse).executeTakeFirstOrThrow(),
  );
  await db
    .deleteFrom('blob_subjects')
    .where(({ not, exists, selectFrom }) =>
      not(exists(selectFrom('blobs').select('hash').whereRef('blobs.hash', '=', 'blob_subjects.hash'))),
    )
    .execute();
  return { verifications, resolutions, cachedAnswers, blobs };
}
