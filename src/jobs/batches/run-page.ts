// Sorts a page of a batch by registry, into chunks that each make one job.
import { chunks, groupBy, sortedBy } from '../../engine/lists.js';
import { orderOrRefusal } from '../../engine/refused.js';
import { breather } from '../breather.js';
import type { Destination, Run } from '../desk.js';
import { enqueue, type NewJob } from '../queue.js';
import type { PagePayload } from './batches.js';
import type { ChunkPayload, Item } from './run-chunk.js';

const NOWHERE: Destination = { lane: 'none', chunk: 50 };

export async function runBatchPage({ job, payload, workshop, finish }: Run<PagePayload>): Promise<void> {
  const { parent, account, environment } = job;
  const now = workshop.clock.now();
  const routed: (Destination & { value: string; item: Item })[] = [];
  for (const [i, request] of payload.requests.entries()) {
    if (i % 20 === 0) await breather();
    const order = orderOrRefusal(request, environment, now);
    const item = { position: payload.start + i, request };
    routed.push(
      'report' in order
        ? { ...NOWHERE, value: '', item }
        : { ...workshop.destinationOf(order), value: order.input.value, item },
    );
  }
  // Sorted by value, duplicates mostly share a chunk and so a look-up. The others find it in the cache.
  const jobs = [...groupBy(routed, ({ lane }) => lane)].flatMap(([lane, same]) =>
    chunks(
      sortedBy(same, ({ value }) => value),
      same[0]?.chunk ?? 1,
    ).map((chunk): NewJob => {
      const items = chunk.map(({ item }) => item);
      const id = `${job.id}/${items[0]?.position}`;
      return {
        id,
        kind: 'batch-chunk',
        parent,
        account,
        environment,
        lane,
        runAt: now,
        payload: { items, failures: 0 } satisfies ChunkPayload,
      };
    }),
  );
  await finish(async (trx) => {
    const open = await trx
      .updateTable('batches')
      .set({ status: 'RUNNING' })
      .where('id', '=', parent)
      .where('finished_at', 'is', null)
      .returning('id')
      .execute();
    if (open.length > 0) await enqueue(trx, jobs);
    return null;
  });
}
