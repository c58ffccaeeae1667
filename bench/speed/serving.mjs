import { statSync } from 'node:fs';
import Database from 'libsql';
import {
  FULL_ENTITY,
  load,
  median,
  ratesSideBySide,
  result,
  startBaseline,
  startFirmgraph,
  startRegistries,
  times,
  verifyBody,
  withReferences,
} from './harness.mjs';
import { vatNumbers } from './world.mjs';

const [ONE] = vatNumbers(1);
const one = [verifyBody(ONE)];

export async function throughput() {
  const registries = await startRegistries();
  const firmgraph = await startFirmgraph(registries);
  await firmgraph.query(FULL_ENTITY, { id: ONE });
  const reply = JSON.stringify({ data: await firmgraph.query(FULL_ENTITY, { id: ONE }) });
  const servers = [firmgraph, await startBaseline('yoga', reply), await startBaseline('http', reply)];
  const targets = [...servers.map((server) => [server, one]), [firmgraph, withReferences(ONE)]];
  const [ours, yoga, bare, referenced] = await ratesSideBySide(targets);
  const rates = `${ours}/s against ${yoga}/s for stock Yoga and ${bare}/s for node:http, with a reply of ${reply.length} bytes`;
  result('A cached verify', `${times(ours / yoga)}; ${rates}`, 'at least 1.0 times Yoga', ours >= yoga);
  result(
    'With a new reference each time',
    `${times(referenced / yoga)}; ${referenced}/s`,
    'the same',
    referenced >= yoga,
  );
  await Promise.all([...servers, registries].map(({ stop }) => stop()));
}

const SIZES = [10_000, 20_000, 25_000, 40_000, 50_000, 100_000];

/** A million real requests, which also fill the store for the comparison after them. */
export async function scale() {
  const registries = await startRegistries();
  const [filling, spread, empty] = [
    await startFirmgraph(registries),
    await startFirmgraph(registries),
    await startFirmgraph(registries),
  ];
  const count = Number(process.env.BENCH_IDS ?? 100_000);
  if (!SIZES.includes(count)) throw new Error(`BENCH_IDS must be one of ${SIZES.join(', ')}.`);
  const all = vatNumbers(count).map(verifyBody);
  const memory = [];
  for (let round = 0; round < 10; round++) {
    // Each ID has its share of the requests while among a few hundred others.
    for (let from = (round * count) / 10; from < ((round + 1) * count) / 10; from += 500) {
      await load(filling, all.slice(from, from + 500), { requests: (500 * 1e6) / count });
    }
    memory.push(Math.round(filling.rss()));
  }
  const level = memory[9] <= 1.1 * Math.max(...memory.slice(0, 5));
  result(
    `Memory over a million requests for ${count} IDs`,
    `${memory.join(', ')} MB`,
    'level, under 300 MB',
    level && Math.max(...memory) < 300,
  );

  // A new process, so that the store is all that sets it apart from the other two.
  const full = await filling.restarted();
  const many = all.slice(0, 10_000);
  const pass = async (server) => Math.round((await load(server, many, { requests: many.length })).rate);
  const [cold, second] = [await pass(spread), await pass(spread)];
  console.log(`        An ID's first check: ${cold}/s; its second, from the database: ${second}/s`);
  await pass(full);
  const [base, ...rates] = await ratesSideBySide([
    [empty, one],
    [spread, many],
    [full, one],
    [full, many],
  ]);
  const cases = ['10,000 IDs', 'One ID with a million stored', '10,000 IDs with a million stored'];
  for (const [i, rate] of rates.entries()) {
    result(
      cases[i],
      `${times(rate / base)}; ${rate}/s against ${base}/s`,
      'at least 0.8 times one ID in a new store',
      rate >= 0.8 * base,
    );
  }
  await Promise.all([full, spread, empty, registries].map(({ stop }) => stop()));
}

export async function roundTrip() {
  const registries = await startRegistries(500);
  const firmgraph = await startFirmgraph(registries, { FIRMGRAPH_REGISTRY_LIMITS: 'on' });
  const { latencies } = await load(firmgraph, vatNumbers(11).map(verifyBody), { connections: 1, requests: 11 });
  const [first, ...rest] = latencies;
  const measured = `${times(median(rest) / 500)}; median ${Math.round(median(rest))} ms, and ${Math.round(first)} ms for a new process's first`;
  result('A cold VAT number with its LEI, 500 ms away', measured, 'at most 1.1 round trips', median(rest) <= 550);
  await Promise.all([firmgraph.stop(), registries.stop()]);
}

export async function storage() {
  const registries = await startRegistries();
  const firmgraph = await startFirmgraph(registries);
  const file = new Database(firmgraph.database);
  function size() {
    file.exec('pragma busy_timeout = 5000; pragma wal_checkpoint(truncate)');
    return statSync(firmgraph.database).size;
  }
  await load(firmgraph, one, { requests: 100 });
  const before = size();
  await load(firmgraph, one, { requests: 20_000 });
  const bytes = Math.round((size() - before) / 20_000);
  result('A repeated check', `${bytes} bytes of new storage`, 'under 1,000', bytes < 1000);
  await Promise.all([firmgraph.stop(), registries.stop()]);
}
