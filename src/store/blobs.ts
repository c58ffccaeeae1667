// Content that is stored once, by hash. Nothing counts references: each use renews `used_at`, and pruning goes by that.
import { hash as digest } from 'node:crypto';
import { sql } from 'kysely';
import { LRUCache } from 'lru-cache';
import { chunks, sortedBy, uniqueBy } from '../engine/lists.js';
import type { RawReply } from '../engine/registry.js';
import { HOUR } from '../engine/time.js';
import type { Db } from './database.js';
import type { BlobRow } from './tables.js';

/** A blob in steady use is written again this often, and no oftener. */
export const TOUCH_INTERVAL_MS = HOUR;

/** Rows in one statement, which keeps it within both databases' limits on parameters. */
export const ROWS_AT_ONCE = 500;

export interface Blob extends Pick<BlobRow, 'hash' | 'kind' | 'account' | 'body'> {
  /** The registry records that it holds a copy of. */
  subjects: string[];
}

export type ReplyRef = Omit<RawReply, 'body'>;

export function jsonBlob(kind: Blob['kind'], value: unknown, account: string | null, subjects: string[] = []): Blob {
  const body = JSON.stringify(value);
  const hash = digest('sha256', `${kind} ${account ?? ''} ${body}`, 'base64url');
  return { hash, kind, account, body, subjects };
}

/** A reply is kept as a JSON string, since PostgreSQL's text cannot hold a NUL. */
export function replyBlobs(raw: readonly RawReply[], account: string | null, subjects: string[]): Blob[] {
  return raw
    .filter(({ body }) => body !== '')
    .map(({ sha256, body }) => ({ hash: sha256, kind: 'reply', account, body: JSON.stringify(body), subjects }));
}

export function replyRefs(raw: readonly RawReply[]): ReplyRef[] {
  return raw.map(({ contentType, sha256 }) => ({ contentType, sha256 }));
}

const EMPTY_SHA256 = digest('sha256', '');

/** A reply that has been erased is left out. */
export function repliesFrom(refs: readonly ReplyRef[], contents: ReadonlyMap<string, unknown>): RawReply[] {
  return refs.flatMap((ref) => {
    const body = ref.sha256 === EMPTY_SHA256 ? '' : contents.get(ref.sha256);
    return typeof body === 'string' ? [{ ...ref, body }] : [];
  });
}

/** The parsed contents, by hash. */
export async function readBlobs(db: Db, hashes: readonly string[]): Promise<Map<string, unknown>> {
  const contents = new Map<string, unknown>();
  for (const some of chunks(uniqueBy(hashes), ROWS_AT_ONCE)) {
    const rows = await db.selectFrom('blobs').select(['hash', 'body']).where('hash', 'in', some).execute();
    for (const { hash, body } of rows) contents.set(hash, JSON.parse(body));
  }
  return contents;
}

const memoKey = ({ hash, subjects }: Blob): string => (subjects.length === 0 ? hash : `${hash} ${subjects.join(' ')}`);

export class BlobWriter {
  readonly #writtenAt = new LRUCache<string, number>({ maxSize: 10_000, sizeCalculation: () => 1 });

  /** Those that have not been written lately. */
  due(blobs: readonly Blob[], now: number): Blob[] {
    return blobs.filter((blob) => now - (this.#writtenAt.get(memoKey(blob)) ?? 0) >= TOUCH_INTERVAL_MS);
  }

  forget(): void {
    this.#writtenAt.clear();
  }

  /** Writes within a transaction. The function it returns is to be called once that has committed. */
  async write(trx: Db, due: readonly Blob[], now: number): Promise<() => void> {
    // In one order everywhere, so that two instances cannot deadlock.
    const rows = sortedBy(
      uniqueBy(due, ({ hash }) => hash),
      ({ hash }) => hash,
    );
    for (const some of chunks(rows, ROWS_AT_ONCE)) {
      // What was erased comes back, for the registry may have republished it. If not, `keepErased` erases it again.
      await trx
        .insertInto('blobs')
        .values(
          some.map(({ hash, kind, account, body }) => ({ hash, kind, account, body, used_at: now, erased_at: null })),
        )
        .onConflict((conflict) =>
          conflict.column('hash').doUpdateSet({
            used_at: now,
            body: sql`case when blobs.erased_at is null then blobs.body else excluded.body end`,
            erased_at: null,
          }),
        )
        .execute();
    }
    const links = due.flatMap(({ hash, subjects }) => subjects.map((subject) => ({ subject, hash })));
    const linkKey = ({ subject, hash }: (typeof links)[number]): string => `${hash} ${subject}`;
    for (const some of chunks(sortedBy(uniqueBy(links, linkKey), linkKey), ROWS_AT_ONCE)) {
      await trx
        .insertInto('blob_subjects')
        .values(some)
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    }
    return () => {
      for (const blob of due) this.#writtenAt.set(memoKey(blob), now);
    };
  }
}
