// The only reader of the environment.
import { readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { z } from 'zod';
import { MAX_TIMEOUT_MS } from './engine/request.js';
import type { Credentials } from './registries/adapter.js';
import { type CacheLifetimes, DEFAULT_LIFETIMES } from './registries/gateway/freshness.js';

export type Variables = Readonly<Record<string, string | undefined>>;

/** A setting or a resource that keeps Firmgraph from starting. Its message is for the operator. */
export class StartupError extends Error {}

function whole(usual: number, least: number, most = 2 ** 31): z.ZodType<number> {
  const error = `must be a whole number from ${least} to ${most}`;
  return z
    .string()
    .regex(/^\d+$/, error)
    .transform(Number)
    .pipe(z.number().min(least, error).max(most, error))
    .default(usual);
}

function oneOf<const T extends readonly [string, ...string[]]>(...values: T): z.ZodType<T[number]> {
  return z
    .string()
    .toLowerCase()
    .pipe(z.enum(values, `must be one of ${values.join(', ')}`));
}

const urlLike = (pattern: RegExp, error: string): z.ZodType<string> =>
  z.string().refine((value) => pattern.test(value) && URL.canParse(value.replaceAll('{registry}', 'x')), error);

const schema = z.object({
  HOST: z.string().default('127.0.0.1'),
  PORT: whole(4000, 0, 65_535),
  LOG_LEVEL: oneOf('trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent').default('info'),
  DATABASE_URL: z
    .string()
    .refine(
      (value) => !/^(?!postgres(ql)?:)[a-z][a-z\d+]+:\/\//i.test(value),
      'must be a file path or a postgres:// URL',
    )
    .default('firmgraph.db'),
  REDIS_URL: urlLike(/^rediss?:\/\//, 'must be a redis:// or rediss:// URL').optional(),
  FIRMGRAPH_CONTACT: z
    .string()
    .regex(/^[!-~]+@[!-~]+$/, 'must be an e-mail address')
    .optional(),
  FIRMGRAPH_REGISTRY_ORIGIN: urlLike(
    /^https?:\/\/[^?#]+$/,
    'must be an http:// or https:// URL without a query',
  ).optional(),
  FIRMGRAPH_REGISTRY_LIMITS: oneOf('on', 'off').default('on'),
  FIRMGRAPH_TIMEOUT_MS: whole(20_000, 1, MAX_TIMEOUT_MS),
  FIRMGRAPH_CACHE_CONFIRMED_SECONDS: whole(DEFAULT_LIFETIMES.confirmed, 0),
  FIRMGRAPH_CACHE_ENDED_SECONDS: whole(DEFAULT_LIFETIMES.ended, 0),
  FIRMGRAPH_CACHE_NOT_FOUND_SECONDS: whole(DEFAULT_LIFETIMES.notFound, 0),
  FIRMGRAPH_CACHE_VIES_NOT_FOUND_SECONDS: whole(DEFAULT_LIFETIMES.viesNotFound, 0),
  FIRMGRAPH_CACHE_SEARCH_SECONDS: whole(DEFAULT_LIFETIMES.search, 0),
  FIRMGRAPH_CACHE_STALE_SECONDS: whole(DEFAULT_LIFETIMES.stale, 0),
});

/** Every setting but the registries' credentials. */
export const SETTING_NAMES: readonly string[] = Object.keys(schema.shape);

export interface Config {
  host: string;
  port: number;
  logLevel: string;
  databaseUrl: string;
  redisUrl: string | null;
  contact: string;
  registryOrigin: string | null;
  registryLimits: boolean;
  timeoutMs: number;
  lifetimes: CacheLifetimes;
  credentials(registry: string): Credentials;
}

export function credentialVariable(registry: string, part: keyof Credentials): string {
  return part === 'contact' ? 'FIRMGRAPH_CONTACT' : `FIRMGRAPH_${registry}_${part}`.toUpperCase().replaceAll('-', '_');
}

function envFile(): Variables {
  let bytes: Buffer;
  try {
    bytes = readFileSync('.env');
  } catch (error) {
    if (['ENOENT', 'EISDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return {};
    throw new StartupError(`.env could not be read: ${String(error)}`);
  }
  // PowerShell writes UTF-16, and Notepad a byte order mark.
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  return parseEnv(new TextDecoder(encoding).decode(bytes)) as Variables;
}

/** The process's environment, over a `.env` file in the current folder. */
export function environmentVariables(): Variables {
  return { ...envFile(), ...process.env };
}

/** A variable that is empty counts as unset. No message quotes a value, since it may hold a password. */
export function readConfig(variables: Variables): Config {
  const given = Object.fromEntries(
    Object.entries(variables).flatMap(([name, value]) => (value?.trim() ? [[name, value.trim()]] : [])),
  );
  const { data: env, error } = schema.safeParse(given);
  if (!env)
    throw new StartupError(error.issues.map(({ path, message }) => `${String(path[0])} ${message}.`).join('\n'));
  const contact = env.FIRMGRAPH_CONTACT ?? '';
  return {
    host: env.HOST,
    port: env.PORT,
    logLevel: env.LOG_LEVEL,
    databaseUrl: env.DATABASE_URL,
    redisUrl: env.REDIS_URL ?? null,
    contact,
    registryOrigin: env.FIRMGRAPH_REGISTRY_ORIGIN?.replace(/\/+$/, '') ?? null,
    registryLimits: env.FIRMGRAPH_REGISTRY_LIMITS === 'on',
    timeoutMs: env.FIRMGRAPH_TIMEOUT_MS,
    lifetimes: {
      confirmed: env.FIRMGRAPH_CACHE_CONFIRMED_SECONDS,
      ended: env.FIRMGRAPH_CACHE_ENDED_SECONDS,
      notFound: env.FIRMGRAPH_CACHE_NOT_FOUND_SECONDS,
      viesNotFound: env.FIRMGRAPH_CACHE_VIES_NOT_FOUND_SECONDS,
      search: env.FIRMGRAPH_CACHE_SEARCH_SECONDS,
      stale: env.FIRMGRAPH_CACHE_STALE_SECONDS,
    },
    credentials: (registry) => ({
      key: given[credentialVariable(registry, 'key')] ?? '',
      secret: given[credentialVariable(registry, 'secret')] ?? '',
      contact,
    }),
  };
}
