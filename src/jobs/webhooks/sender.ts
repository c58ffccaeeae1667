import type { LookupAddress } from 'node:dns';
import { lookup } from 'node:dns/promises';
import type { LookupFunction } from 'node:net';
import type { Dispatcher } from 'undici';
import { SECOND } from '../../engine/time.js';
import type { WebhookPost } from '../desk.js';
import { checkedUrl, isPublicAddress } from './guard.js';

export interface SenderOptions {
  allowPrivate: boolean;
  userAgent: string;
  resolve?(hostname: string): Promise<LookupAddress[]>;
  timeoutMs?: number;
}

export interface Sender {
  post(request: WebhookPost): Promise<number>;
  close(): Promise<void>;
}

const MAX_REPLY_BYTES = 64 * 1024;

/** Redirects are not followed, and only the status of a reply is used. */
export function createSender(options: SenderOptions): Sender {
  const {
    allowPrivate,
    userAgent,
    resolve = (hostname) => lookup(hostname, { all: true }),
    timeoutMs = 15 * SECOND,
  } = options;
  // The socket connects to the very addresses that were checked, so a name cannot change its answer in between.
  const guardedLookup: LookupFunction = (hostname, { all }, done) => {
    resolve(hostname).then(
      (addresses) => {
        const [first] = addresses;
        if (!first || (!allowPrivate && !addresses.every(({ address }) => isPublicAddress(address)))) {
          done(new Error(`${hostname} does not resolve to public addresses only`), '');
        } else if (all) done(null, addresses);
        else done(null, first.address, first.family);
      },
      (error: Error) => done(error, ''),
    );
  };
  let agent: Promise<Dispatcher> | undefined;
  return {
    async post({ url, headers, body, signal }) {
      const target = checkedUrl(url, allowPrivate);
      agent ??= import('undici').then(
        ({ Agent }) => new Agent({ connect: { lookup: guardedLookup, timeout: timeoutMs } }),
      );
      const late = new AbortController();
      const timer = setTimeout(() => late.abort(new Error(`No reply within ${timeoutMs / SECOND} s`)), timeoutMs);
      try {
        const reply = await (await agent).request({
          origin: target.origin,
          path: target.pathname + target.search,
          method: 'POST',
          headers: { ...headers, 'content-type': 'application/json', 'user-agent': userAgent },
          body,
          signal: AbortSignal.any([signal, late.signal]),
        });
        await reply.body.dump({ limit: MAX_REPLY_BYTES }).catch(() => {});
        return reply.statusCode;
      } finally {
        clearTimeout(timer);
      }
    },
    close: async () => (await agent)?.destroy(),
  };
}
