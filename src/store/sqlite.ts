import { closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Kysely, SqliteDialect, type SqliteStatement } from 'kysely';
import Database from 'libsql';
import { LRUCache } from 'lru-cache';
import type { Tables } from './tables.js';

const BUSY_TIMEOUT_MS = 5000;

/** A statement holds a copy of its last parameters, so one that was given more than this is not kept for reuse. */
const MAX_KEPT_CHARACTERS = 16_000;

function textLength(parameters: readonly unknown[]): number {
  return parameters.reduce((sum: number, value) => sum + (typeof value === 'string' ? value.length : 0), 0);
}

/** Changing the journal mode does not wait for a lock, so two processes that start together must take turns. */
async function useWal(file: Database.Database): Promise<void> {
  for (let waited = 0; ; waited += 25) {
    try {
      file.exec('pragma journal_mode = wal');
      return;
    } catch (error) {
      if (waited > BUSY_TIMEOUT_MS || !/locked|busy/i.test(String(error))) throw error;
      await sleep(25);
    }
  }
}

export async function openSqlite(path: string): Promise<Kysely<Tables>> {
  if (path !== ':memory:') {
    mkdirSync(dirname(path), { recursive: true });
    // Made here so that only its owner can read it.
    closeSync(openSync(path, 'a', 0o600));
  }
  const file = new Database(path);
  file.exec(`pragma busy_timeout = ${BUSY_TIMEOUT_MS}`);
  await useWal(file);
  file.exec(
    'pragma synchronous = full; pragma secure_delete = on; pragma foreign_keys = on; pragma cache_size = -6000',
  );

  const statements = new LRUCache<string, SqliteStatement>({ max: 500 });
  function prepare(sql: string): SqliteStatement {
    // A transaction takes the write lock at once. One that asked for it midway would fail rather than wait.
    const statement = file.prepare(sql === 'begin' ? 'begin immediate' : sql);
    return {
      reader: statement.reader,
      all: (parameters) => statement.all(parameters),
      run(parameters) {
        if (textLength(parameters) > MAX_KEPT_CHARACTERS) statements.delete(sql);
        return statement.run(parameters);
      },
      iterate: (parameters) => statement.iterate(parameters),
    };
  }
  const database = {
    get inTransaction(): boolean {
      return file.inTransaction;
    },
    close: () => void file.close(),
    prepare(sql: string): SqliteStatement {
      const statement = statements.get(sql) ?? prepare(sql);
      statements.set(sql, statement);
      return statement;
    },
  };
  return new Kysely<Tables>({ dialect: new SqliteDialect({ database }) });
}
