import { DAY, SECOND } from '../../engine/time.js';
import type { HttpReply } from '../adapter.js';

const YEAR = 365 * DAY;

function retryAfter({ status, headers }: HttpReply, now: number): number {
  const value = headers['retry-after']?.trim();
  if (!value || status < 400) return 0;
  return /^\d+(\.\d+)?$/.test(value) ? Number(value) * SECOND : Date.parse(value) - now;
}

function untilReset({ headers }: HttpReply, now: number): number {
  const left = headers['x-ratelimit-remain'] ?? headers['x-ratelimit-remaining'] ?? headers['ratelimit-remaining'];
  if (left?.trim() !== '0') return 0;
  const reset = Number(headers['x-ratelimit-reset'] ?? headers['ratelimit-reset']);
  // It may be the time of the reset in milliseconds or in seconds, or the seconds until it.
  return [reset - now, reset * SECOND - now].find((ms) => ms > -YEAR) ?? reset * SECOND;
}

/** For how many milliseconds a reply's headers ask to be left alone, at most a day. */
export function pauseAskedBy(reply: HttpReply, now: number): number {
  return Math.min(Math.max(retryAfter(reply, now) || 0, untilReset(reply, now) || 0, 0), DAY);
}
