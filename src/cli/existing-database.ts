import { existsSync } from 'node:fs';
import { environmentVariables, readConfig } from '../config.js';
import { badInput } from '../engine/errors.js';
import { engineOf } from '../store/database.js';

/** Opening a SQLite file creates it, so a command run in the wrong folder would seem to succeed. */
export function existingDatabase(): string {
  const { databaseUrl } = readConfig(environmentVariables());
  if (engineOf(databaseUrl) === 'sqlite' && !existsSync(databaseUrl))
    throw badInput(`There is no database at ${databaseUrl}. Set DATABASE_URL.`);
  return databaseUrl;
}
