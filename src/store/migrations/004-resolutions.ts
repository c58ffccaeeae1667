import { sql } from 'kysely';
import { keyType, type Step } from './columns.js';

export const resolutions: Step = async (db, engine) => {
  const key = keyType(engine);
  await sql`create table resolutions (
    id ${key} primary key, account ${key} not null, environment text not null, resolved_at bigint not null,
    report ${key} not null)`.execute(db);
};
