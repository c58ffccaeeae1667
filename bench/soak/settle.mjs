// After the faults, the work that is left gets the chance to finish.
import { ask, eventually } from '../../test/release/outside.mjs';

export const SETTLE_SECONDS = 180;
const HOUR_MS = 3_600_000;

/** Gives false if work was still left when the time ran out. */
export async function settle({ urls, sql }, [{ key }]) {
  /** Back-off runs to minutes and hours, so it is skipped. A job that is lost or leased stays as it is. */
  async function noJobsBut(kinds) {
    const now = Date.now();
    await sql(
      `update jobs set run_at = $1 where id in (select id from jobs
        where lease is null and kind <> 'watch' and run_at between $1 and $2 for update skip locked)`,
      [now, now + HOUR_MS],
    );
    return (await sql('select 1 from jobs where kind <> all($1) limit 1', [kinds])).length === 0;
  }
  // Whatever a watch has to report, it has reported once a check begun after the last renaming has been answered.
  const since = Date.now();
  async function watchesCaughtUp() {
    const query = '{ watches(first: 100) { nodes { latest { sources { role observedAt } } } } }';
    const isCurrent = ({ role, observedAt }) => role === 'PRIMARY' && Date.parse(observedAt) > since + 5000;
    const { nodes } = await ask(urls[1], key, query);
    return nodes.every(({ latest }) => latest?.sources.some(isCurrent));
  }
  const caughtUp = await eventually(
    SETTLE_SECONDS * 0.8,
    async () => (await noJobsBut(['watch'])) && watchesCaughtUp(),
  );
  for (const { id } of await sql('select id from watches')) {
    await ask(urls[1], key, 'mutation($id: ID!) { watchDelete(id: $id) { userErrors { message } } }', { id });
  }
  return (await eventually(SETTLE_SECONDS * 0.2, () => noJobsBut([]))) && caughtUp;
}
