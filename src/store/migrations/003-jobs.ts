import { sql } from 'kysely';
import { keyType, type Step } from './columns.js';

export const jobs: Step = async (db, engine) => {
  const key = keyType(engine);
  const owned = sql`id ${key} primary key, account ${key} not null, environment text not null`;
  const statements = [
    sql`create table jobs (
      ${owned}, kind text not null, lane ${key} not null, parent ${key} not null, run_at bigint not null,
      lease ${key}, faults integer not null, payload text not null)`,
    sql`create index jobs_due on jobs (run_at)`,
    sql`create index jobs_by_lane on jobs (lane, run_at)`,
    sql`create index jobs_by_parent on jobs (parent)`,
    sql`create index jobs_leased on jobs (lane, run_at) where lease is not null`,
    sql`create table batches (
      ${owned}, status text not null, total integer not null, done integer not null, idempotency_key ${key},
      items_hash text not null, created_at bigint not null, finished_at bigint)`,
    sql`create index batches_by_account on batches (account, environment, id)`,
    sql`create unique index batches_by_key on batches (account, environment, idempotency_key)`,
    sql`create table batch_results (
      batch ${key} not null references batches (id) on delete cascade, position integer not null,
      verification ${key} not null, primary key (batch, position))`,
    sql`create table watches (
      ${owned}, type text not null, value text not null, reference text, interval_seconds integer not null,
      next_check_at bigint not null, latest ${key}, known text not null)`,
    sql`create index watches_by_account on watches (account, environment, id)`,
    sql`create table webhooks (
      ${owned}, url text not null, events text, enabled integer not null, secret text not null,
      previous_secret text, previous_until bigint)`,
    sql`create index webhooks_by_account on webhooks (account, environment, id)`,
    sql`create table deliveries (
      ${owned}, webhook ${key} not null references webhooks (id) on delete cascade, event text not null,
      payload ${key} not null, status text not null, attempts integer not null, last_status_code integer,
      last_error text, created_at bigint not null, last_attempt_at bigint)`,
    sql`create index deliveries_by_webhook on deliveries (webhook, id)`,
  ];
  for (const statement of statements) await statement.execute(db);
};
