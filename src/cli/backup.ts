import { badInput } from '../engine/errors.js';
import { backUp } from '../store/backup.js';
import { engineOf } from '../store/database.js';
import { openSqlite } from '../store/sqlite.js';
import { existingDatabase } from './existing-database.js';

/** Runs no migration, so that a copy made before an upgrade is one that the old version can open. */
export async function backup(file: string): Promise<void> {
  const source = existingDatabase();
  if (engineOf(source) === 'postgres') throw badInput('backup copies SQLite files. For PostgreSQL, use pg_dump.');
  const db = await openSqlite(source).catch(({ message }: Error) => {
    throw badInput(`${source} could not be opened: ${message}`);
  });
  await backUp(db, file)
    .catch(({ code, message }: NodeJS.ErrnoException) => {
      throw badInput(
        code === 'EEXIST' ? `${file} exists, and is left as it is.` : `${file} could not be written: ${message}`,
      );
    })
    .finally(() => db.destroy());
  console.log(`Copied ${source} to ${file}.`);
}
