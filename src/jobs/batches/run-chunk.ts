// Checks a chunk of a batch's items together, so that they share their registry's batch call.
import { orderOrRefusal } from '../../engine/refused.js';
import type { Order, VerifyRequest } from '../../engine/request.js';
import { DAY, SECOND } from '../../engine/time.js';
import type { Verification } from '../../engine/verification.js';
import type { Db } from '../../store/database.js';
import type { BatchRow } from '../../store/job-tables.js';
import type { Put } from '../../store/writer.js';
import { breather } from '../breather.js';
import { openChecker } from '../checking.js';
import type { Run } from '../desk.js';
import { findOwned } from '../owned.js';
import { publish } from '../webhooks/events.js';

export interface Item {
  position: number;
  request: VerifyRequest;
}

export interface ChunkPayload {
  items: Item[];
  /** Runs so far in which the registry failed these items. */
  failures: number;
}

/** The waits before each further try. */
const RETRY_MS = [1 * SECOND, 4 * SECOND, 10 * SECOND];
/** Longer than a breaker stays open. */
const BREAKER_WAIT_MS = 35 * SECOND;
const PACING_WAIT_MS = 30 * SECOND;
/** How long items may wait for a turn under a registry's rate limit, which is no failure of theirs. */
const MAX_PACING_MS = 3 * DAY;

const failureCode = ({ report }: Verification): string | undefined => report.findings.sources[0]?.error?.code;

/** An age counts from when the batch was ordered, so that an ID which occurs twice in it is looked up once. */
function aged(order: Order, batch: BatchRow, now: number): Order {
  return order.maxAgeSeconds === null
    ? order
    : { ...order, maxAgeSeconds: order.maxAgeSeconds + (now - batch.created_at) / SECOND };
}

async function record(
  trx: Db,
  put: Put,
  batch: BatchRow,
  results: { position: number; verification: string }[],
  now: number,
): Promise<void> {
  if (results.length === 0) return;
  await trx
    .insertInto('batch_results')
    .values(results.map((result) => ({ ...result, batch: batch.id })))
    .execute();
  const row = trx.updateTable('batches').where('id', '=', batch.id);
  const { done, total, status } = await row
    .set((old) => ({ done: old('done', '+', results.length) }))
    .returningAll()
    .executeTakeFirstOrThrow();
  if (done < total || status === 'CANCELLED') return;
  await row.set({ status: 'DONE', finished_at: now }).execute();
  await publish(
    trx,
    put,
    batch,
    { type: 'batch.completed', data: { batchId: batch.id, status: 'DONE', total, done } },
    now,
  );
}

export async function runBatchChunk(run: Run<ChunkPayload>): Promise<void> {
  const { job, payload, workshop, finish } = run;
  const { db, clock } = workshop;
  const batch = await findOwned(db, 'batches', job, job.parent);
  if (!batch || batch.finished_at !== null) return finish(async () => null);
  await breather();
  const checker = await openChecker(run);
  const now = clock.now();
  const checked = await Promise.all(
    payload.items.map(async (item) => {
      const order = orderOrRefusal(item.request, job.environment, now);
      return { item, verification: 'report' in order ? order : await checker.check(aged(order, batch, now)) };
    }),
  );

  const isPaced = (verification: Verification): boolean =>
    failureCode(verification) === 'THROTTLED' && now - batch.created_at < MAX_PACING_MS;
  const retryMs = RETRY_MS[payload.failures];
  const again = checked.filter(
    ({ verification }) =>
      verification.report.decision.retryRecommended && (retryMs !== undefined || isPaced(verification)),
  );
  const settled = checked.filter((one) => !again.includes(one));
  await breather();
  await finish(async (trx, put) => {
    const stored = await checker.store(
      put,
      settled.map(({ verification }) => verification),
    );
    await record(
      trx,
      put,
      batch,
      settled.map(({ item }, i) => ({ position: item.position, verification: stored[i]?.id ?? '' })),
      clock.now(),
    );
    if (again.length === 0) return null;
    const paced = again.every(({ verification }) => isPaced(verification));
    const broken = again.some(({ verification }) => failureCode(verification) === 'CIRCUIT_OPEN');
    const wait = paced ? PACING_WAIT_MS : broken ? BREAKER_WAIT_MS : (retryMs ?? 0);
    const rest: ChunkPayload = { items: again.map(({ item }) => item), failures: payload.failures + Number(!paced) };
    return { runAt: clock.now() + wait, payload: rest };
  });
}
