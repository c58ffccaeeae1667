// Redis only ever makes things shared or faster. Nothing waits long for it, and nothing fails with it.
import { once } from 'node:events';
import { Redis } from 'ioredis';
import type { Log } from '../engine/ports.js';

const COMMAND_TIMEOUT_MS = 300;
const FIRST_CONNECT_MS = 1000;
/** After a command fails, Redis is left alone for this long, so that a hung server delays one request and not all. */
const COOL_DOWN_MS = 1000;

export interface SharedRedis {
  readonly isUp: boolean;
  /** Undefined when Redis is down, hangs or refuses. */
  attempt<T>(command: (redis: Redis) => Promise<T>): Promise<T | undefined>;
  close(): void;
}

export async function connectRedis(url: string, log: Log, commandTimeout = COMMAND_TIMEOUT_MS): Promise<SharedRedis> {
  const redis = new Redis(url, {
    keyPrefix: 'firmgraph:',
    commandTimeout,
    socketTimeout: 5000,
    enableOfflineQueue: false,
    autoResendUnfulfilledCommands: false,
    maxRetriesPerRequest: 0,
    retryStrategy: (attempt) => Math.min(attempt * 100, 1000),
  });
  let failedAt: number | null = null;
  function failed(error: unknown): undefined {
    if (failedAt === null) log.warn({ reason: String(error) }, 'Redis is unavailable; going on without it');
    failedAt = Date.now();
    return undefined;
  }
  redis.on('error', failed);
  await once(redis, 'ready', { signal: AbortSignal.timeout(FIRST_CONNECT_MS) }).catch(failed);

  const isUp = (): boolean => redis.status === 'ready' && (failedAt === null || Date.now() - failedAt > COOL_DOWN_MS);
  return {
    get isUp() {
      return isUp();
    },
    async attempt(command) {
      if (!isUp()) return undefined;
      // While one command tries whether Redis is back, the others go on without it.
      if (failedAt !== null) failedAt = Date.now();
      return command(redis).then((result) => {
        if (failedAt !== null) log.info({}, 'Redis is back');
        failedAt = null;
        return result;
      }, failed);
    },
    close: () => redis.disconnect(),
  };
}
