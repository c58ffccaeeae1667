// The jobs table is the truth about pending work. A lease is the right to run a job, and runs out unless it is renewed.
import { randomUUID } from 'node:crypto';
import { chunks } from '../engine/lists.js';
import { SECOND } from '../engine/time.js';
import type { Db } from '../store/database.js';
import type { JobRow } from '../store/job-tables.js';
import type { Again } from './desk.js';

export const LEASE_MS = 10 * SECOND;

export interface NewJob extends Pick<JobRow, 'id' | 'kind' | 'parent' | 'account' | 'environment'> {
  /** What it waits on. Each account has its own lane to that, so that none queues behind another's backlog. */
  lane: string;
  runAt: number;
  payload: unknown;
}

export interface Lease {
  id: string;
  lease: string;
}

/** A job whose id is already there stays as it is. */
export async function enqueue(db: Db, jobs: readonly NewJob[]): Promise<void> {
  for (const some of chunks(jobs, 100)) {
    const rows = some.map(({ id, kind, parent, account, environment, lane, runAt, payload }): JobRow => {
      const own = `${kind} ${environment} ${account} ${lane}`;
      return {
        id,
        kind,
        parent,
        account,
        environment,
        lane: own,
        run_at: runAt,
        lease: null,
        faults: 0,
        payload: JSON.stringify(payload),
      };
    });
    await db
      .insertInto('jobs')
      .values(rows)
      .onConflict((conflict) => conflict.column('id').doNothing())
      .execute();
  }
}

export function partsOfLane(lane: string): Pick<JobRow, 'kind' | 'environment'> {
  const [kind, environment] = lane.split(' ') as [JobRow['kind'], JobRow['environment']];
  return { kind, environment };
}

/** A job of these that is running will find its lease gone, and record nothing. */
export async function cancelJobs(db: Db, parent: string): Promise<void> {
  await db.deleteFrom('jobs').where('parent', '=', parent).execute();
}

/** Leases up to `most` due jobs, the longest-waiting lanes first, and keeps each lane within its width. */
export async function leaseDue(db: Db, now: number, most: number, widthOf: (lane: string) => number): Promise<Lease[]> {
  const due = db.selectFrom('jobs').where('run_at', '<=', now);
  const lanes = await due
    .select('lane')
    .groupBy('lane')
    .orderBy(({ fn }) => fn.min('run_at'))
    .execute();
  if (lanes.length === 0) return [];
  const running = await db
    .selectFrom('jobs')
    .select(({ fn }) => ['lane', fn.countAll<number>().as('count')])
    .where('lease', 'is not', null)
    .where('run_at', '>', now)
    .groupBy('lane')
    .execute();
  const counts = new Map(running.map(({ lane, count }) => [lane, count]));
  const ids: string[] = [];
  for (const { lane } of lanes) {
    const room = Math.min(widthOf(lane) - (counts.get(lane) ?? 0), Math.ceil(most / lanes.length), most - ids.length);
    if (room > 0)
      ids.push(
        ...(await due.select('id').where('lane', '=', lane).orderBy('run_at').limit(room).execute()).map(
          ({ id }) => id,
        ),
      );
  }
  if (ids.length === 0) return [];
  const lease = randomUUID();
  const leased = await db
    .updateTable('jobs')
    .set({ lease, run_at: now + LEASE_MS })
    .where('id', 'in', ids)
    .where('run_at', '<=', now)
    .returning('id')
    .execute();
  return leased.map(({ id }) => ({ id, lease }));
}

/** Swaps a lease for a new one, so that of two workers told about the same lease only one runs the job. */
export function takeOver(db: Db, { id, lease }: Lease, now: number): Promise<JobRow | undefined> {
  return db
    .updateTable('jobs')
    .set({ lease: randomUUID(), run_at: now + LEASE_MS })
    .where('id', '=', id)
    .where('lease', '=', lease)
    .returningAll()
    .executeTakeFirst();
}

/** Gives the leases that still stood. Within a transaction it also keeps them from being taken until that ends. */
export async function renew(db: Db, held: readonly Lease[], now: number): Promise<Set<string | null>> {
  const renewed = await db
    .updateTable('jobs')
    .set({ run_at: now + LEASE_MS })
    .where(
      'id',
      'in',
      held.map(({ id }) => id),
    )
    .where(
      'lease',
      'in',
      held.map(({ lease }) => lease),
    )
    .returning('lease')
    .execute();
  return new Set(renewed.map(({ lease }) => lease));
}

/** Ends a job, or puts it back for later. */
export async function release(db: Db, { id, lease }: Lease, again: Again | null, faults = 0): Promise<void> {
  if (!again) return void (await db.deleteFrom('jobs').where('id', '=', id).where('lease', '=', lease).execute());
  const payload = again.payload === undefined ? undefined : JSON.stringify(again.payload);
  await db
    .updateTable('jobs')
    .set({ lease: null, run_at: Math.round(again.runAt), faults, payload })
    .where('id', '=', id)
    .where('lease', '=', lease)
    .execute();
}
