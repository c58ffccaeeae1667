import { join } from 'node:path';
import pg from 'pg';
import { freePort, later, scratchFolder } from './cleanup.js';
import { postgresDaemon, programs, redisDaemon } from './daemons.mjs';

/** For `describe.skipIf`. `announce-skips.mjs` says what is missing. */
export const lacks = (...names) => names.some((name) => !programs[name]);

/** Has `url`, `kill()`, `start()` and `signal(name)`. */
export async function startRedis() {
  const redis = await redisDaemon(scratchFolder(), await freePort());
  later(() => redis.kill());
  return redis;
}

/** Has `newDatabase()`, which gives the URL of an empty one, and `kill()` and `start()`. */
export async function startPostgres() {
  const postgres = await postgresDaemon(scratchFolder(), await freePort());
  later(() => postgres.kill());
  let count = 0;
  async function newDatabase() {
    const name = `test_${++count}`;
    const client = new pg.Client(postgres.url());
    await client.connect();
    await client.query(`create database ${name}`).finally(() => client.end());
    return postgres.url(name);
  }
  return { ...postgres, newDatabase };
}

export const newSqlite = () => join(scratchFolder(), 'firmgraph.db');

/** For a file whose tests run on both: `describe.for(await databases())` gives `{ name, newDatabase }`. */
export async function databases() {
  const postgres = lacks('postgres') ? null : await startPostgres();
  return [
    { name: 'SQLite', newDatabase: async () => newSqlite() },
    ...(postgres ? [{ name: 'PostgreSQL', newDatabase: postgres.newDatabase }] : []),
  ];
}
