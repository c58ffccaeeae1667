import type { Dispatcher } from 'undici';
import type { HttpReply, HttpRequest } from '../adapter.js';
import { RegistryFailure } from '../kit/failure.js';
import { unlessAborted } from './demand.js';

export interface Transport {
  /** Rejects with the signal's reason once it aborts, and with a `RegistryFailure` when no whole reply arrives. */
  send(registry: string, request: HttpRequest, signal: AbortSignal): Promise<HttpReply>;
  close(): Promise<void>;
}

const MAX_REPLY_BYTES = 8 * 1024 * 1024;

export function fullUrl({ url, query = {} }: HttpRequest): URL {
  const target = new URL(url);
  // Not URLSearchParams, whose `+` for a space some registries take literally.
  const pairs = Object.entries(query).map((pair) =>
    pair.map((part) => encodeURIComponent(part.toWellFormed())).join('='),
  );
  target.search = [target.search.slice(1), ...pairs].filter(Boolean).join('&');
  return target;
}

function decoded(bytes: Buffer, contentType = ''): string {
  const charset = /charset="?([\w-]+)/i.exec(contentType)?.[1] ?? 'utf-8';
  try {
    return new TextDecoder(charset, { ignoreBOM: true }).decode(bytes);
  } catch {
    return bytes.toString();
  }
}

async function wholeReply({ statusCode, headers, body }: Dispatcher.ResponseData): Promise<HttpReply> {
  const parts: Buffer[] = [];
  let size = 0;
  for await (const part of body as AsyncIterable<Buffer>) {
    size += part.length;
    if (size > MAX_REPLY_BYTES) {
      throw new RegistryFailure('unreadable', 'REPLY_TOO_LARGE', `The reply is larger than ${MAX_REPLY_BYTES} bytes.`);
    }
    parts.push(part);
  }
  const flat = Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, String(value)]));
  return { status: statusCode, headers: flat, body: decoded(Buffer.concat(parts), flat['content-type']) };
}

export interface HttpOptions {
  /** Replaces the scheme and host of every URL. `{registry}` in it stands for the registry's id. */
  origin: string | null;
  userAgent: string;
}

export function createHttpTransport({ origin, userAgent }: HttpOptions): Transport {
  let agent: Promise<Dispatcher> | undefined;
  return {
    async send(registry, request, signal) {
      const own = fullUrl(request);
      const target = origin ? new URL(origin.replaceAll('{registry}', registry) + own.pathname + own.search) : own;
      agent ??= import('undici').then(({ Agent }) => new Agent({ keepAliveTimeout: 15_000 }));
      try {
        const sent = (await agent).request({
          origin: target.origin,
          path: target.pathname + target.search,
          method: request.method ?? 'GET',
          headers: { 'user-agent': userAgent, accept: 'application/json', ...request.headers },
          body: request.body ?? null,
          signal,
        });
        // undici does not heed the signal while it is still connecting.
        return await unlessAborted(sent.then(wholeReply), signal);
      } catch (error) {
        signal.throwIfAborted();
        if (error instanceof RegistryFailure) throw error;
        // Only the code is passed on: the error's own message may quote a URL with a key in it.
        const code = error instanceof Error && 'code' in error ? String(error.code) : 'NETWORK_ERROR';
        throw new RegistryFailure('unreachable', code, `The connection to the registry failed (${code}).`);
      }
    },
    close: async () => (await agent)?.destroy(),
  };
}
