// The one way in which evidence and cached answers reach the database.
import { FirmgraphError } from '../engine/errors.js';
import { chunks, sortedBy, uniqueBy } from '../engine/lists.js';
import type { Clock } from '../engine/time.js';
import { type Blob, BlobWriter, ROWS_AT_ONCE } from './blobs.js';
import type { Db } from './database.js';
import { dropOldPages, erase, keepErased } from './erase.js';
import { GroupCommit } from './group-commit.js';
import type { AnswerRow, ResolutionRow, VerificationRow } from './tables.js';
import { type Charge, charge } from './usage.js';

/** Rows that are stored together or not at all. */
export interface Write {
  blobs: readonly Blob[];
  charge?: Charge;
  verification?: VerificationRow;
  resolution?: ResolutionRow;
  answer?: AnswerRow;
}

/** Stores writes inside a larger transaction. Gives false for each that its quota refused. */
export type Put = (writes: readonly Write[]) => Promise<boolean[]>;

/** What is to be done once the transaction has committed. */
type Afterwards = (() => void | Promise<void>)[];

async function putAnswers(trx: Db, answers: AnswerRow[]): Promise<void> {
  const newest = uniqueBy(answers.toReversed(), ({ key }) => key);
  for (const some of chunks(
    sortedBy(newest, ({ key }) => key),
    ROWS_AT_ONCE,
  )) {
    await trx
      .insertInto('answers')
      .values(some)
      .onConflict((conflict) =>
        conflict
          .column('key')
          .doUpdateSet((row) => ({ body: row.ref('excluded.body'), observed_at: row.ref('excluded.observed_at') }))
          .whereRef('answers.observed_at', '<=', 'excluded.observed_at'),
      )
      .execute();
  }
}

export function unavailable(what: string): (cause: unknown) => never {
  return (cause) => {
    if (cause instanceof FirmgraphError) throw cause;
    throw new FirmgraphError('UNAVAILABLE', `${what}: the database is unavailable. Try again.`, { cause });
  };
}

/** PostgreSQL's classes of bad data, broken constraints, deadlocks and exceeded limits, and SQLite's like of them. */
function isRowsFault(error: unknown): boolean {
  return (
    error instanceof Error && 'code' in error && /^(22|23|40|54|SQLITE_(CONSTRAINT|TOOBIG))/.test(String(error.code))
  );
}

export class Writer {
  readonly #blobs = new BlobWriter();
  readonly #group = new GroupCommit<Write, boolean>((writes) => this.transaction((_, put) => put(writes)), isRowsFault);

  constructor(
    private readonly db: Db,
    private readonly clock: Clock,
  ) {}

  /** Resolves once the write is durable, with false if its quota refused it. */
  write(write: Write): Promise<boolean> {
    return this.#group.add(write);
  }

  /** Resolves once the writes given so far are settled. */
  drained(): Promise<void> {
    return this.#group.drained();
  }

  async erase(subject: string, now: number): Promise<void> {
    await this.drained();
    await erase(this.db, subject, now);
    this.#blobs.forget();
  }

  /** For changes that must be stored together with their evidence. */
  async transaction<T>(work: (trx: Db, put: Put) => Promise<T>): Promise<T> {
    const afterwards: Afterwards = [];
    const result = await this.db
      .transaction()
      .execute((trx) => work(trx, (writes) => this.#put(trx, writes, afterwards)));
    for (const done of afterwards) await done();
    return result;
  }

  async #put(trx: Db, writes: readonly Write[], afterwards: Afterwards): Promise<boolean[]> {
    const now = this.clock.now();
    const refused = await charge(
      trx,
      writes.flatMap((write) => write.charge ?? []),
    );
    const admitted = writes.map((write) => !write.charge || !refused.has(write.charge));
    const kept = writes.filter((_, i) => admitted[i]);
    const blobs = this.#blobs.due(
      kept.flatMap((write) => write.blobs),
      now,
    );
    const answers = kept.flatMap(({ answer }) => answer ?? []);
    const written = await this.#blobs.write(trx, blobs, now);
    await putAnswers(trx, answers);
    const subjects = [...blobs.flatMap((blob) => blob.subjects), ...answers.map(({ subject }) => subject)];
    // The evidence is durable by then, so a failure to tidy up must not be taken for a failure to store it.
    const tidyUp = (): Promise<void> => dropOldPages(this.db).catch(() => {});
    afterwards.push((await keepErased(trx, subjects, now)) ? tidyUp : written);
    for (const some of chunks(
      kept.flatMap(({ verification }) => verification ?? []),
      ROWS_AT_ONCE,
    )) {
      await trx.insertInto('verifications').values(some).execute();
    }
    for (const some of chunks(
      kept.flatMap(({ resolution }) => resolution ?? []),
      ROWS_AT_ONCE,
    )) {
      await trx.insertInto('resolutions').values(some).execute();
    }
    return admitted;
  }
}
