import { sql } from 'kysely';
import { keyType, type Step } from './columns.js';

export const accounts: Step = async (db, engine) => {
  const key = keyType(engine);
  const statements = [
    sql`create table accounts (
      id ${key} primary key, name ${key} not null unique, plan text not null, quota integer, rate integer,
      created_at bigint not null, stripe_customer ${key} unique, subscription ${key}, subscription_status text,
      paid_plan text, period_start bigint, period_end bigint,
      readings_begun integer not null default 0, reading_applied integer not null default 0)`,
    sql`insert into accounts (id, name, plan, created_at) values ('local', 'local', 'custom', ${Date.now()})`,
    sql`create table api_keys (
      id ${key} primary key, account ${key} not null references accounts (id), environment text not null,
      hash ${key} not null unique, hint text not null, label text, origins text, scope text not null,
      created_at bigint not null, last_used_at bigint, revoked_at bigint)`,
    sql`create index api_keys_by_account on api_keys (account, id)`,
    sql`create table key_origins (origin ${key} not null, api_key ${key} not null, primary key (origin, api_key))`,
  ];
  for (const statement of statements) await statement.execute(db);
};
