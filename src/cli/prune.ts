import { badInput } from '../engine/errors.js';
import { DAY, instantAt, isDay } from '../engine/time.js';
import { prune } from '../store/prune.js';
import { existingDatabase } from './backup.js';
import { withApp } from './with-app.js';

interface Options {
  before?: string;
  olderThan?: string;
}

/** There is no default, since evidence that is deleted cannot be shown again. */
function cutOff({ before, olderThan }: Options, now: number): number {
  if ((before === undefined) === (olderThan === undefined))
    throw badInput('Give either --before YYYY-MM-DD or --older-than DAYS.');
  if (olderThan !== undefined) {
    if (!/^\d{1,5}d?$/.test(olderThan)) throw badInput(`--older-than must be a number of days, but is "${olderThan}".`);
    return now - Number.parseInt(olderThan, 10) * DAY;
  }
  if (!before || !isDay(before))
    throw badInput(`--before must be a real day written as YYYY-MM-DD, but is "${before}".`);
  if (Date.parse(before) > now) throw badInput(`--before may not lie in the future, but is ${before}.`);
  return Date.parse(before);
}

export async function pruneEvidence(options: Options): Promise<void> {
  const before = cutOff(options, Date.now());
  existingDatabase();
  await withApp(false, async ({ db }) => {
    const { verifications, resolutions, cachedAnswers, blobs } = await prune(db, before);
    console.log(
      `Deleted ${verifications} verifications, ${resolutions} resolutions, ${cachedAnswers} cached answers and ${blobs} stored documents from before ${instantAt(before)}.`,
    );
  });
}
