import { type Kysely, type RawBuilder, sql } from 'kysely';
import type { Engine } from '../database.js';

/** A migration must not depend on today's table types, so it sees none. */
export type Step = (db: Kysely<unknown>, engine: Engine) => Promise<void>;

/** Text that is compared byte by byte, whatever the database's locale. */
export function keyType(engine: Engine): RawBuilder<unknown> {
  return engine === 'postgres' ? sql`text collate "C"` : sql`text`;
}

/** For tables of short rows. SQLite then keeps them in the order of their primary key, and needs no index for that. */
export function inKeyOrder(engine: Engine): RawBuilder<unknown> {
  return engine === 'postgres' ? sql`` : sql`without rowid`;
}
