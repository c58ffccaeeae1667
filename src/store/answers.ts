// The cache's layer in the database. Each row also carries the history of its record.
import { chunks } from '../engine/lists.js';
import type { AnswerLayer } from '../engine/ports.js';
import type { Answer, Sighting } from '../engine/registry.js';
import type { Clock } from '../engine/time.js';
import { type ReplyRef, ROWS_AT_ONCE, readBlobs, repliesFrom, replyBlobs, replyRefs } from './blobs.js';
import type { Db } from './database.js';
import type { Writer } from './writer.js';

type Stored<T extends Sighting> = Omit<T, 'raw' | 'earlier'> & { raw: ReplyRef[] };
type StoredAnswer = Stored<Answer> & { earlier: Stored<Sighting>[] };

async function readAnswers(db: Db, keys: readonly string[]): Promise<(Answer | null)[]> {
  const rows = await db.selectFrom('answers').select(['key', 'body']).where('key', 'in', keys).execute();
  const stored = new Map(rows.map(({ key, body }) => [key, JSON.parse(body) as StoredAnswer]));
  const refs = [...stored.values()].flatMap((answer) => [answer, ...answer.earlier]).flatMap(({ raw }) => raw);
  const replies = await readBlobs(
    db,
    refs.map(({ sha256 }) => sha256),
  );
  return keys.map((key) => {
    const answer = stored.get(key);
    if (!answer) return null;
    const earlier = answer.earlier.map((sighting) => ({ ...sighting, raw: repliesFrom(sighting.raw, replies) }));
    return { ...answer, raw: repliesFrom(answer.raw, replies), earlier };
  });
}

export function sqlAnswers(db: Db, writer: Writer, clock: Clock): AnswerLayer {
  return {
    read: async (keys) => (await Promise.all(chunks(keys, ROWS_AT_ONCE).map((some) => readAnswers(db, some)))).flat(),

    async write(key, subject, answer, account) {
      const earlier = answer.earlier.map((sighting) => ({ ...sighting, raw: replyRefs(sighting.raw) }));
      const body = JSON.stringify({ ...answer, raw: replyRefs(answer.raw), earlier } satisfies StoredAnswer);
      const blobs = [answer, ...answer.earlier].flatMap(({ raw, record }) =>
        replyBlobs(raw, account ?? null, record && !record.withdrawn ? [subject] : []),
      );
      await writer.write({
        blobs,
        answer: { key, subject, account: account ?? null, observed_at: Date.parse(answer.observedAt), body },
      });
    },

    erase: (subject) => writer.erase(subject, clock.now()),
  };
}
