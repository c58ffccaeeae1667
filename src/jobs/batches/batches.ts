import { createHash } from 'node:crypto';
import { nextTurn } from '../../engine/breather.js';
import { badInput, limitExceeded } from '../../engine/errors.js';
import { chunks, present } from '../../engine/lists.js';
import { offsetCursor, type Page, type PageRequest, pageOf, pageSize } from '../../engine/paging.js';
import type { VerifyRequest } from '../../engine/request.js';
import { newId } from '../../engine/stamp.js';
import type { Verification } from '../../engine/verification.js';
import type { Db } from '../../store/database.js';
import { findVerifications, type Owner } from '../../store/evidence.js';
import type { BatchRow } from '../../store/job-tables.js';
import type { Desk } from '../desk.js';
import { requireOwned } from '../owned.js';
import { cancelJobs, enqueue, type NewJob } from '../queue.js';

export const MAX_BATCH_ITEMS = 100_000;
export const MAX_UNFINISHED_BATCHES = 50;
const ITEMS_A_PAGE = 1000;
const MAX_RESULTS_PAGE = 1000;

/** A run of items, not yet sorted by registry. */
export interface PagePayload {
  start: number;
  requests: VerifyRequest[];
}

const DEFAULTS: Partial<Record<string, unknown>> = { lookup: true, expand: true, depth: 'STANDARD', force: false };

/** Without what is null or a default, so that equal items are equal however they were sent. */
function essentials(request: VerifyRequest): VerifyRequest {
  const given = Object.entries(request).filter(
    ([name, value]) => value !== null && value !== undefined && value !== DEFAULTS[name],
  );
  return Object.fromEntries(given) as VerifyRequest;
}

export const isFinished = ({ status }: BatchRow): boolean => status === 'DONE' || status === 'CANCELLED';

/**
 * A key that was used before gives that batch, with `otherItems` set if it was ordered for different ones. `alongside`
 * stores what belongs to a new batch, in the same transaction.
 */
export async function createBatch(
  desk: Desk,
  { account, environment }: Owner,
  items: readonly VerifyRequest[],
  key: string | null,
  alongside?: (trx: Db, id: string) => Promise<unknown>,
): Promise<BatchRow & { otherItems: boolean }> {
  if (items.length > MAX_BATCH_ITEMS)
    throw limitExceeded(`A batch may have at most ${MAX_BATCH_ITEMS} items, but this has ${items.length}.`);
  if (items.length === 0) throw badInput('A batch needs at least one item.', 'items');
  if (key !== null && (!/^\P{Cc}{1,255}$/u.test(key) || !key.isWellFormed()))
    throw badInput('The idempotency key must be one line of 1 to 255 characters.', 'idempotencyKey');
  const now = desk.clock.now();
  const id = newId('bat', now);
  const hash = createHash('sha256');
  const pages: NewJob[] = [];
  for (const [i, page] of chunks(items, ITEMS_A_PAGE).entries()) {
    const payload: PagePayload = { start: i * ITEMS_A_PAGE, requests: page.map(essentials) };
    hash.update(JSON.stringify(payload));
    // Their times keep the pages in order.
    pages.push({
      id: `${id}/${payload.start}`,
      kind: 'batch-page',
      parent: id,
      account,
      environment,
      lane: id,
      runAt: now - 100 + i,
      payload,
    });
    await nextTurn();
  }
  const row: BatchRow = {
    id,
    account,
    environment,
    status: 'QUEUED',
    total: items.length,
    done: 0,
    idempotency_key: key,
    items_hash: hash.digest('hex'),
    created_at: now,
    finished_at: null,
  };

  const batch = await desk.db.transaction().execute(async (trx) => {
    const own = trx.selectFrom('batches').where('account', '=', account).where('environment', '=', environment);
    const inserted = await trx
      .insertInto('batches')
      .values(row)
      .onConflict((conflict) => conflict.doNothing())
      .returning('id')
      .executeTakeFirst();
    if (!inserted) return own.selectAll().where('idempotency_key', '=', key).executeTakeFirstOrThrow();
    const unfinished = await own.select('id').where('finished_at', 'is', null).execute();
    if (unfinished.length > MAX_UNFINISHED_BATCHES)
      throw limitExceeded(`At most ${MAX_UNFINISHED_BATCHES} batches may be unfinished at once.`);
    await enqueue(trx, pages);
    await alongside?.(trx, id);
    return row;
  });
  desk.wake();
  return { ...batch, otherItems: batch.items_hash !== row.items_hash };
}

/** False once the batch has finished. Otherwise it cannot be cancelled until `trx` has ended. */
export async function markRunning(trx: Db, id: string): Promise<boolean> {
  const { numUpdatedRows } = await trx
    .updateTable('batches')
    .set({ status: 'RUNNING' })
    .where('id', '=', id)
    .where('finished_at', 'is', null)
    .executeTakeFirstOrThrow();
  return numUpdatedRows > 0;
}

/** The results that there are stay. Cancelling twice is no error. */
export async function cancelBatch({ db, clock }: Desk, owner: Owner, id: string): Promise<BatchRow> {
  await requireOwned(db, 'batches', owner, id);
  await db.transaction().execute(async (trx) => {
    await cancelJobs(trx, id);
    await trx
      .updateTable('batches')
      .set({ status: 'CANCELLED', finished_at: clock.now() })
      .where('id', '=', id)
      .where('finished_at', 'is', null)
      .execute();
  });
  const batch = await requireOwned(db, 'batches', owner, id);
  if (batch.status === 'DONE') throw badInput('The batch has already finished.', 'id');
  return batch;
}

/** Newest first. */
export function listBatches(db: Db, { account, environment }: Owner, most: number): Promise<BatchRow[]> {
  return db
    .selectFrom('batches')
    .selectAll()
    .where('account', '=', account)
    .where('environment', '=', environment)
    .orderBy('id', 'desc')
    .limit(most)
    .execute();
}

/** Until a batch has finished, its results end before the first item that has none, so that paging skips nothing. */
export async function batchResults(
  db: Db,
  batch: BatchRow,
  { first, after }: PageRequest,
): Promise<Page<Verification>> {
  const size = pageSize(first, 100, MAX_RESULTS_PAGE);
  const start = offsetCursor(after);
  const rows = await db
    .selectFrom('batch_results')
    .select(['position', 'verification'])
    .where('batch', '=', batch.id)
    .where('position', '>=', start)
    .orderBy('position')
    .limit(size + 1)
    .execute();
  const ready = isFinished(batch) ? rows : rows.filter(({ position }, i) => position === start + i);
  const { nodes, pageInfo } = pageOf(ready, size, ({ position }) => String(position + 1));
  const ids = nodes.map(({ verification }) => verification);
  return {
    nodes: present(await findVerifications(db, batch, ids)),
    // An empty page keeps the reader's place, since more may yet come.
    pageInfo: { ...pageInfo, endCursor: pageInfo.endCursor ?? after ?? null },
  };
}
