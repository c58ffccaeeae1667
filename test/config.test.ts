import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readConfig } from '../src/config.js';
import { StartupError } from '../src/engine/errors.js';
import { scratchFolder } from './support/cleanup.js';
import { firmgraph } from './support/process.js';

function complaintAbout(variables) {
  try {
    return readConfig(variables) && null;
  } catch (error) {
    expect(error).toBeInstanceOf(StartupError);
    return error.message;
  }
}

describe('the settings', () => {
  it('need none to be set, and count a blank one as unset', () => {
    expect(readConfig({ PORT: ' ', REDIS_URL: '' })).toMatchObject({
      host: '127.0.0.1',
      port: 4000,
      logLevel: 'info',
      databaseUrl: 'firmgraph.db',
      redisUrl: null,
      registryOrigin: null,
      registryLimits: true,
      timeoutMs: 20_000,
    });
  });

  it('give each lifetime of the cache a variable', () => {
    const names = ['CONFIRMED', 'ENDED', 'NOT_FOUND', 'VIES_NOT_FOUND', 'SEARCH', 'STALE'];
    const { lifetimes } = readConfig(
      Object.fromEntries(names.map((name, i) => [`FIRMGRAPH_CACHE_${name}_SECONDS`, `${i}`])),
    );
    expect(lifetimes).toEqual({ confirmed: 0, ended: 1, notFound: 2, viesNotFound: 3, search: 4, stale: 5 });
  });

  it('give each registry its own credentials', () => {
    const { credentials } = readConfig({ FIRMGRAPH_GB_COMPANIES_HOUSE_KEY: ' k\n', FIRMGRAPH_GB_HMRC_SECRET: 's' });
    expect([credentials('gb-companies-house'), credentials('gb-hmrc')]).toMatchObject([
      { key: 'k', secret: '' },
      { key: '', secret: 's' },
    ]);
  });

  it.each([
    ['PORT', '65536'],
    ['PORT', '80x'],
    ['LOG_LEVEL', 'loud'],
    ['DATABASE_URL', 'mysql://root:hunter2@localhost/db'],
    ['REDIS_URL', 'http://:hunter2@localhost'],
    ['FIRMGRAPH_CONTACT', 'a@example.com\r\nX-Other: 1'],
    ['FIRMGRAPH_REGISTRY_ORIGIN', 'localhost:9000'],
    ['FIRMGRAPH_REGISTRY_LIMITS', 'maybe'],
    ['FIRMGRAPH_TIMEOUT_MS', '120001'],
    ['FIRMGRAPH_CACHE_STALE_SECONDS', '-1'],
  ])('refuse a bad %s by name, without quoting it', (name, value) => {
    const complaint = complaintAbout({ [name]: value });
    expect(complaint).toMatch(new RegExp(`^${name} must`));
    expect(complaint).not.toContain(value);
  });

  it('name every bad variable at once', () => {
    expect(complaintAbout({ PORT: 'x', LOG_LEVEL: 'y' })).toMatch(/PORT.*\n.*LOG_LEVEL/);
  });
});

describe('a .env file', () => {
  const TEXT = '\uFEFFPORT=none\r\n# A comment\r\nLOG_LEVEL="loud"\r\n';

  it.each(['utf8', 'utf16le'])('in %s is read, but gives way to the environment', async (encoding) => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, '.env'), TEXT, encoding);
    expect(await firmgraph(['serve', '--sandbox'], { cwd, env: { LOG_LEVEL: 'info' } })).toEqual({
      code: 2,
      stdout: '',
      stderr: 'firmgraph: PORT must be a whole number from 0 to 65535.\n',
    });
  });
});
