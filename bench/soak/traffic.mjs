// The callers. They note what the product acknowledged, for that is what it is later held to.
import { setTimeout as sleep } from 'node:timers/promises';
import { ask, post } from '../../test/release/outside.mjs';

const STEPS_A_SECOND = 20;
const STEPS_AT_ONCE = 48;
const MOST_WATCHES = 16;
const QUOTAS = [null, 15, 40, 90];

export const VERIFICATION = `id reference checkedAt outcome origin issues input { value }
  decision { verdict message retryRecommended euTradeConfirmed } entity { name { value } status { code } complete }
  sources { registry { id } outcome origin observedAt consultationNumber error { code } raw { sha256 body } }`;

const VERIFY = `query($id: String!, $reference: String, $maxAgeSeconds: Int, $requester: String, $expand: Boolean) {
  verify(id: $id, reference: $reference, maxAgeSeconds: $maxAgeSeconds, requester: $requester, expand: $expand) {
    ${VERIFICATION} } }`;
const VERIFY_MANY = `query($items: [VerifyInput!]!) { verifyMany(items: $items) { ${VERIFICATION} } }`;
const BATCH = `mutation($items: [VerifyInput!]!, $key: String) {
  batchCreate(items: $items, idempotencyKey: $key) { batch { id } userErrors { message } } }`;
const RECHECK = 'mutation($id: ID!) { verificationRecheck(id: $id) { userErrors { message } } }';
const WATCH = `mutation($id: String!) { watchCreate(id: $id, intervalSeconds: 2) {
  watch { id latest { decision { verdict } } } userErrors { message } } }`;
const WEBHOOK = 'mutation($url: String!) { webhookCreate(url: $url) { secret userErrors { message } } }';

/** The first is unlimited. Each of the others runs into its quota at another time. */
export function openAccounts({ command, urls }, receiver) {
  return Promise.all(
    QUOTAS.map(async (quota, i) => {
      const name = `soak-${i}`;
      await command.run(['accounts', 'create', name, '--rate', '100000', ...(quota ? ['--quota', quota] : [])]);
      const key = await command.run(['keys', 'create', '--account', name]);
      const { secret } = await ask(urls[0], key, WEBHOOK, { url: `${receiver.url}/${name}` });
      receiver.secrets.set(`/${name}`, secret);
      return { name, key, quota, refusals: 0 };
    }),
  );
}

export function createTraffic({ urls }, accounts, truth) {
  const ledger = { checks: [], batches: [], rechecks: new Map(), watches: [], replies: {} };
  let references = 0;
  let watches = 0;

  /** Null when the request failed, in which case it may or may not have taken effect. */
  async function send(url, account, query, variables) {
    const { data, errors } = await post(url, account.key, query, variables).catch(() => ({}));
    const [answer] = Object.values(data ?? {});
    const failure = errors?.[0].extensions?.code ?? errors?.[0].message ?? answer?.userErrors?.[0]?.message;
    const kind = failure ?? (answer ? 'answered' : 'no connection');
    ledger.replies[kind] = (ledger.replies[kind] ?? 0) + 1;
    if (kind === 'QUOTA_EXCEEDED') account.refusals++;
    return kind === 'answered' ? answer : null;
  }

  const itemsOf = (dice, count) =>
    Array.from({ length: count }, () => ({
      id: dice.pick(truth.population).id,
      reference: `item-${++references}`,
      expand: dice.chance(0.1),
      ...(dice.chance(0.2) && { maxAgeSeconds: 0 }),
      ...(dice.chance(0.1) && { requester: 'DE999000105' }),
    }));

  async function check(dice, account, count) {
    const [askedAt, items] = [Date.now(), itemsOf(dice, count)];
    const [query, variables] = count === 1 ? [VERIFY, items[0]] : [VERIFY_MANY, { items }];
    for (const verification of [(await send(dice.pick(urls), account, query, variables)) ?? []].flat()) {
      ledger.checks.push({ account, verification, askedAt });
      const { id, reference, decision } = verification;
      if (decision.verdict !== 'UNAVAILABLE' || dice.chance(0.5)) continue;
      const acknowledged = await send(dice.pick(urls), account, RECHECK, { id });
      ledger.rechecks.set(reference, { id, acknowledged: acknowledged !== null });
    }
  }

  /** It is sent to both instances, as by a caller who is unsure whether the first got it. */
  async function batch(dice, account) {
    const items = itemsOf(dice, dice.pick([1, 2, 3, 10, 30]));
    const order = (url) => send(url, account, BATCH, { items, key: items[0].reference });
    const reply = (await Promise.all(urls.map(order))).find(Boolean);
    if (reply) ledger.batches.push({ account, id: reply.batch.id, items });
  }

  /** Two in three are renamed once the watch knows them. The others must never be reported as changed. */
  async function watch(dice) {
    if (ledger.watches.length >= MOST_WATCHES) return;
    const company = truth.found({ state: 'trading' });
    const reply = await send(dice.pick(urls), accounts[0], WATCH, { id: company.id });
    if (!reply) return;
    const isRenamed = reply.watch.latest?.decision.verdict === 'VALID' && watches++ % 3 < 2;
    const rename = () => company.names.length === 1 && company.names.push(`PHOENIX ${company.id.slice(2)} HOLDING`);
    ledger.watches.push({ id: reply.watch.id, isRenamed, rename });
    if (isRenamed) setTimeout(rename, dice.between(0, 15_000)).unref();
  }

  function step(dice) {
    const account = dice.chance(0.7) ? accounts[0] : dice.pick(accounts.slice(1));
    const draw = dice.between(1, 100);
    if (draw <= 4) return watch(dice);
    if (draw <= 14) return batch(dice, account);
    if (draw <= 20) return Promise.all([check(dice, account, 8), check(dice, account, 8)]);
    return check(dice, account, 1);
  }

  /** Until `signal` aborts, and for no more steps than fit into `seconds`. */
  async function run(dice, seconds, signal) {
    const running = new Set();
    for (let i = 0; i < seconds * STEPS_A_SECOND && !signal.aborted; i++) {
      const task = step(dice(`step ${i}`)).finally(() => running.delete(task));
      running.add(task);
      await Promise.all([sleep(1000 / STEPS_A_SECOND), running.size >= STEPS_AT_ONCE && Promise.race(running)]);
    }
    await Promise.all(running);
    for (const { isRenamed, rename } of ledger.watches) if (isRenamed) rename();
  }
  return { ledger, run };
}
