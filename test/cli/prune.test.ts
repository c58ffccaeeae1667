import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { DAY, instantAt } from '../../src/engine/time.js';
import { BELGIAN, withChecks } from '../store/fixtures.js';
import { scratchFolder } from '../support/cleanup.js';
import { movableClock } from '../support/engine.js';
import { firmgraph } from '../support/process.js';
import { testServer } from '../support/server.js';
import { newSqlite } from '../support/services.js';

describe('firmgraph prune', () => {
  it('deletes what is older than an age or a day, beside a running server', async () => {
    const env = { DATABASE_URL: newSqlite() };
    const clock = movableClock(instantAt(Date.now() - 30 * DAY));
    const server = withChecks(await testServer(env, { clock }));
    const checks = [];
    for (let i = 0; i < 3; i++) {
      checks.push(await server.verify({ id: BELGIAN }));
      clock.advance(10 * DAY);
    }
    for (const [args, left] of [
      [
        ['--older-than', '25'],
        [null, checks[1], checks[2]],
      ],
      [
        ['--before', checks[2].checkedAt.slice(0, 10)],
        [null, null, checks[2]],
      ],
    ]) {
      const { code, stdout } = await firmgraph(['prune', ...args], { env });
      expect([code, stdout]).toEqual([0, expect.stringMatching(/^Deleted 1 verification/)]);
      expect(await Promise.all(checks.map(({ id }) => server.stored(id)))).toEqual(left);
    }
  });

  it.each([
    [[], /either --before/],
    [['--older-than', '-1'], /number of days/],
    [['--before', '2023-02-29'], /real day/],
    [['--before', '2999-01-01'], /future/],
    [['--older-than', '30'], /no database at firmgraph.db/],
  ])('refuses %j, and makes no database', async (args, cause) => {
    const cwd = scratchFolder();
    expect(await firmgraph(['prune', ...args], { cwd })).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(cause),
    });
    expect(readdirSync(cwd)).toEqual([]);
  });
});
