import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { describe, expect, it } from 'vitest';
import { openSqlite } from '../../src/store/sqlite.js';
import { BELGIAN, underLoad, withChecks } from '../store/fixtures.js';
import { later, scratchFolder } from '../support/cleanup.js';
import { firmgraph } from '../support/process.js';
import { testServer } from '../support/server.js';
import { newSqlite } from '../support/services.js';

describe('firmgraph backup', () => {
  it('copies a database that is being written to, into a private file that a server can start from', async () => {
    const [env, copy] = [{ DATABASE_URL: newSqlite() }, join(scratchFolder(), "it's a copy.db")];
    const server = withChecks(await testServer(env));
    const before = await server.verify({ id: BELGIAN });
    const load = underLoad(() => server.verify({ id: BELGIAN, maxAgeSeconds: 0 }, 'outcome'));
    expect(await firmgraph(['backup', copy], { env })).toMatchObject({ code: 0, stderr: '' });
    expect(new Set((await load.stop()).map(({ outcome }) => outcome))).toEqual(new Set(['CONFIRMED']));
    expect(statSync(copy).mode & 0o077).toBe(0);

    const restored = withChecks(await testServer({ DATABASE_URL: copy }));
    expect(await restored.stored(before.id)).toEqual(before);
    const { verifications } = await restored.query('{ verifications { nodes { entity { exists } } } }');
    expect(verifications.nodes.length).toBeGreaterThan(1);
  });

  it('leaves the schema as it is', async () => {
    const [source, copy] = [newSqlite(), newSqlite()];
    const db = await openSqlite(source);
    later(() => db.destroy());
    await sql`create table old (id text)`.execute(db);
    expect((await firmgraph(['backup', copy], { env: { DATABASE_URL: source } })).code).toBe(0);
    expect((await sql`select name from sqlite_master`.execute(db)).rows).toEqual([{ name: 'old' }]);
  });

  it.each([
    ['over a file', 'empty.db', 'notes.txt', /notes.txt exists/],
    ['into a missing folder', 'empty.db', 'missing/copy.db', /could not be written/],
    ['from a missing database', 'missing.db', 'copy.db', /no database at missing.db/],
    ['from a file that is no database', 'notes.txt', 'copy.db', /notes.txt could not be opened/],
    ['from PostgreSQL', 'postgres://127.0.0.1/db', 'copy.db', /pg_dump/],
  ])('refuses to copy %s', async (_, DATABASE_URL, target, cause) => {
    const cwd = scratchFolder();
    const notes = 'Not a database. '.repeat(100);
    writeFileSync(join(cwd, 'empty.db'), '');
    writeFileSync(join(cwd, 'notes.txt'), notes);
    const { code, stderr } = await firmgraph(['backup', target], { cwd, env: { DATABASE_URL } });
    expect([code, stderr]).toEqual([2, expect.stringMatching(cause)]);
    expect(readFileSync(join(cwd, 'notes.txt'), 'utf8')).toBe(notes);
    expect(readdirSync(cwd).filter((name) => /copy|missing/.test(name))).toEqual([]);
  });
});
