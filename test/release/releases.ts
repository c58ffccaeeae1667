import { readdirSync, readFileSync } from 'node:fs';

/** Every release that `npm run release:fixture` has left a folder for. */
export const releases = readdirSync(new URL('.', import.meta.url))
  .filter((name) => /^\d+\.\d+\.\d+/.test(name))
  .map((version) => ({
    version,
    read: (file) => readFileSync(new URL(`${version}/${file}`, import.meta.url), 'utf8'),
  }));
