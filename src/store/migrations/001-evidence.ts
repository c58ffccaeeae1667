import { sql } from 'kysely';
import { inKeyOrder, keyType, type Step } from './columns.js';

export const evidence: Step = async (db, engine) => {
  const key = keyType(engine);
  const statements = [
    sql`create table blobs (
      hash ${key} primary key, kind text not null, account ${key}, body text not null,
      used_at bigint not null, erased_at bigint)`,
    sql`create table blob_subjects (
      subject ${key} not null, hash ${key} not null, primary key (subject, hash)) ${inKeyOrder(engine)}`,
    sql`create table verifications (
      id ${key} primary key, account ${key} not null, environment text not null, checked_at bigint not null,
      value ${key} not null, reference ${key}, verdict text not null, report ${key} not null) ${inKeyOrder(engine)}`,
    sql`create index verifications_by_account on verifications (account, environment, id)`,
    sql`create index verifications_by_value on verifications (account, environment, value, id)`,
    sql`create index verifications_by_reference on verifications (account, environment, reference, id)
      where reference is not null`,
    sql`create table answers (
      key ${key} primary key, subject ${key} not null, account ${key}, observed_at bigint not null, body text not null)`,
    sql`create index answers_by_subject on answers (subject)`,
    ...['usage_months', 'usage_days'].map(
      (name) => sql`create table ${sql.table(name)} (
        account ${key} not null, period ${key} not null, billable integer not null, test integer not null,
        primary key (account, period))`,
    ),
  ];
  for (const statement of statements) await statement.execute(db);
};
