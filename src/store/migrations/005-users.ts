import { sql } from 'kysely';
import { keyType, type Step } from './columns.js';

/** The four tables of people are Better Auth's, which writes times and flags in each engine's own way. */
export const users: Step = async (db, engine) => {
  const key = keyType(engine);
  const [time, flag] = engine === 'postgres' ? [sql`timestamptz`, sql`boolean`] : [sql`text`, sql`integer`];
  const stamped = sql`id ${key} primary key, created_at ${time} not null, updated_at ${time} not null`;
  const owner = sql`user_id ${key} not null references users (id) on delete cascade`;
  const statements = [
    sql`create table users (
      ${stamped}, email ${key} not null unique, email_verified ${flag} not null, name text not null, image text,
      account ${key} not null references accounts (id), admin ${flag} not null)`,
    sql`create index users_by_account on users (account)`,
    sql`create table user_sessions (
      ${stamped}, ${owner}, token ${key} not null unique, expires_at ${time} not null, ip_address text,
      user_agent text)`,
    sql`create index user_sessions_by_user on user_sessions (user_id)`,
    sql`create table user_credentials (
      ${stamped}, ${owner}, provider_id text not null, account_id text not null, password text, scope text,
      access_token text, refresh_token text, id_token text, access_token_expires_at ${time},
      refresh_token_expires_at ${time})`,
    sql`create index user_credentials_by_user on user_credentials (user_id)`,
    sql`create table user_tokens (
      ${stamped}, identifier ${key} not null, value text not null, expires_at ${time} not null)`,
    sql`create index user_tokens_by_identifier on user_tokens (identifier)`,
    sql`create table secrets (name ${key} primary key, value text not null)`,
    sql`create table uploads (
      batch ${key} primary key references batches (id) on delete cascade, name text not null, notes text not null,
      sheet text not null)`,
  ];
  for (const statement of statements) await statement.execute(db);
};
