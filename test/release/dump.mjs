// A release's database as SQL. The tables differ between the engines, and the rows do not.
import { execFileSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { programs } from '../support/daemons.mjs';

export const ROWS_MARK = '-- The rows. Every value is quoted, so that each engine reads it as its own type.\n';

const literal = (value) => (value === null ? 'null' : `'${String(value).replaceAll("'", "''")}'`);

/** In the order of their making, which satisfies the foreign keys. */
export function tablesOf(sqlite) {
  const tables = sqlite.prepare("select name from sqlite_master where type = 'table' order by rowid").all();
  return new Map(tables.map(({ name }) => [name, sqlite.prepare(`select * from "${name}"`).all()]));
}

export function dumpSqlite(sqlite) {
  const schema = sqlite.prepare('select sql from sqlite_master where sql is not null order by rowid').all();
  const insert = (table, row) =>
    `insert into ${table} (${Object.keys(row).join(', ')}) values (${Object.values(row).map(literal).join(', ')});\n`;
  const rows = [...tablesOf(sqlite)].flatMap(([table, all]) => all.map((row) => insert(table, row)));
  return [...schema.map(({ sql }) => `${sql};\n`), '\n', ROWS_MARK, ...rows].join('');
}

/** Without the comments, settings and psql commands, which depend on the version of pg_dump. */
export function dumpPostgresTables(url) {
  const flags = ['--schema-only', '--no-owner', '--no-privileges', url];
  const dump = execFileSync(join(dirname(programs.postgres), 'pg_dump'), flags, { encoding: 'utf8' });
  return dump.replace(/^(--.*|SET .*|SELECT .*|\\.*|)\n/gm, '');
}
