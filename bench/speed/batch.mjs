import { setTimeout as sleep } from 'node:timers/promises';
import { load, percentile, result, startFirmgraph, startRegistries, times, verifyBody } from './harness.mjs';
import { vatNumbers } from './world.mjs';

const interactive = vatNumbers(1, 31_500_000).map(verifyBody);
const GENTLY = { connections: 2, pauseMs: 10 };

/** One server takes the batch, works through it, and answers checks meanwhile. */
async function runBatch(size) {
  const registries = await startRegistries(20);
  const firmgraph = await startFirmgraph(registries);
  await load(firmgraph, interactive, { requests: 2000 });
  const idle = await load(firmgraph, interactive, { ...GENTLY, seconds: 5 });
  const started = performance.now();
  const items = vatNumbers(size).map((id) => ({ id }));
  const { batchCreate } = await firmgraph.query(
    'mutation ($items: [VerifyInput!]!) { batchCreate(items: $items) { batch { id } } }',
    { items },
  );
  let status = '';
  let peak = 0;
  const checking = load(firmgraph, interactive, { ...GENTLY, until: () => status === 'DONE' });
  while (status !== 'DONE') {
    await sleep(250);
    peak = Math.max(peak, firmgraph.rss());
    ({ status } = (await firmgraph.query('query ($id: ID!) { batch(id: $id) { status } }', batchCreate.batch)).batch);
  }
  const seconds = (performance.now() - started) / 1000;
  const busy = await checking;
  const { used } = (await firmgraph.query('{ viewer { usage { used } } }')).viewer.usage;
  if (used !== size + 2000 + idle.latencies.length + busy.latencies.length)
    throw new Error('Not every item got an answer');
  await Promise.all([firmgraph.stop(), registries.stop()]);
  return { seconds, peak, idle: percentile(idle.latencies, 0.99), busy: percentile(busy.latencies, 0.99) };
}

export async function batch() {
  const small = await runBatch(10_000);
  const { seconds, peak, idle, busy } = await runBatch(100_000);
  const growth = seconds / small.seconds / 10;
  result('Memory in a batch of 100,000', `${Math.round(peak)} MB at most`, 'under 500 MB', peak < 500);
  const took = `${times(growth)}; ${seconds.toFixed(1)} s against ${small.seconds.toFixed(1)} s for 10,000`;
  result('Its time for each item', took, 'linear, taken as at most 1.25 times', growth <= 1.25);
  result(
    'Interactive p99 meanwhile',
    `${busy.toFixed(1)} ms against ${idle.toFixed(1)} ms idle`,
    'at most twice idle plus 50 ms',
    busy <= 2 * idle + 50,
  );
}
