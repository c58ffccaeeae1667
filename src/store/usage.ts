// Counts of the evidence by month and by day. They change only in the transaction that stores it, so they cannot drift.
import { sql } from 'kysely';
import { groupBy, sortedBy } from '../engine/lists.js';
import type { Day } from '../engine/time.js';
import type { Environment } from '../engine/verification.js';
import type { Db } from './database.js';
import type { UsageRow } from './tables.js';

export interface Charge {
  account: string;
  day: Day;
  /** A live check that is free counts as neither. */
  counts: 'billable' | 'test' | null;
  /** Billable checks a month past which this one is refused. */
  quota: number | null;
}

export function countsAs(environment: Environment, isBillable: boolean): Charge['counts'] {
  if (environment === 'TEST') return 'test';
  return isBillable ? 'billable' : null;
}

export const monthOf = (day: Day): string => day.slice(0, 7);

/** Gives the billable total. In PostgreSQL it also locks the row, which is what makes instances share a quota exactly. */
async function add(trx: Db, table: 'usage_months' | 'usage_days', row: UsageRow): Promise<number> {
  const { billable } = await trx
    .insertInto(table)
    .values(row)
    .onConflict((conflict) =>
      conflict.columns(['account', 'period']).doUpdateSet({
        billable: sql`${sql.table(table)}.billable + excluded.billable`,
        test: sql`${sql.table(table)}.test + excluded.test`,
      }),
    )
    .returning('billable')
    .executeTakeFirstOrThrow();
  return billable;
}

/** Counts the charges that fit their quota, and gives those that do not. */
export async function charge<T extends Charge>(trx: Db, charges: readonly T[]): Promise<Set<T>> {
  const refused = new Set<T>();
  const groups = groupBy(
    charges.filter(({ counts }) => counts),
    ({ account, day }) => `${account} ${day}`,
  );
  for (const [, group] of sortedBy([...groups], ([key]) => key)) {
    const [{ account, day }] = group as [T];
    const billable = group.filter(({ counts }) => counts === 'billable');
    const test = group.length - billable.length;
    const month = { account, period: monthOf(day) };
    const before = (await add(trx, 'usage_months', { ...month, billable: billable.length, test })) - billable.length;
    let admitted = 0;
    for (const one of billable) {
      if (one.quota !== null && before + admitted >= one.quota) refused.add(one);
      else admitted++;
    }
    if (admitted < billable.length)
      await add(trx, 'usage_months', { ...month, billable: admitted - billable.length, test: 0 });
    await add(trx, 'usage_days', { account, period: day, billable: admitted, test });
  }
  return refused;
}

export async function usedInMonth(db: Db, account: string, day: Day): Promise<number> {
  const row = await db
    .selectFrom('usage_months')
    .select('billable')
    .where('account', '=', account)
    .where('period', '=', monthOf(day))
    .executeTakeFirst();
  return row?.billable ?? 0;
}
