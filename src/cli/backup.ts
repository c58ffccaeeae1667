import { existsSync } from 'node:fs';
import { environmentVariables, readConfig } from '../config.js';
import { badInput } from '../engine/errors.js';
import { backUp } from '../store/backup.js';
import { engineOf } from '../store/database.js';
import { withApp } from './with-app.js';

export async function backup(file: string): Promise<void> {
  const { databaseUrl } = readConfig(environmentVariables());
  if (engineOf(databaseUrl) === 'postgres') throw badInput('backup copies SQLite files. For PostgreSQL, use pg_dump.');
  if (!existsSync(databaseUrl)) throw badInput(`There is no database at ${databaseUrl}. Set DATABASE_URL.`);
  await withApp(false, async ({ db }) => {
    await backUp(db, file).catch((error: NodeJS.ErrnoException) => {
      throw badInput(
        error.code === 'EEXIST'
          ? `${file} exists, and is left as it is.`
          : `${file} could not be written: ${error.message}`,
      );
    });
    console.log(`Copied ${databaseUrl} to ${file}.`);
  });
}
