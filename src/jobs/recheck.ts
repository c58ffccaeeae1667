// "Accept the order now, tell me later": a check that got no fresh answer is tried until it has one.
import { badInput } from '../engine/errors.js';
import { orderOf, type VerifyRequest } from '../engine/request.js';
import { DAY, HOUR, SECOND } from '../engine/time.js';
import type { Verification } from '../engine/verification.js';
import { findVerifications, type Owner } from '../store/evidence.js';
import { openChecker } from './checking.js';
import type { Desk, Run } from './desk.js';
import { enqueue } from './queue.js';
import { publish } from './webhooks/events.js';

interface RecheckPayload {
  request: VerifyRequest;
  attempts: number;
  giveUpAt: number;
}

const PATIENCE_MS = 3 * DAY;

const waitAfter = (attempts: number): number => Math.min(2 * SECOND * 2 ** attempts, HOUR);

function lacksAnswer({ report: { issues } }: Verification): boolean {
  return issues.includes('REGISTRY_UNREACHABLE') || issues.includes('REGISTRY_ERROR');
}

/** Gives the time of the next attempt. Asking twice orders one recheck. */
export async function orderRecheck(desk: Desk, { account, environment }: Owner, id: string): Promise<number> {
  const [verification] = await findVerifications(desk.db, { account, environment }, [id]);
  if (!verification) throw badInput('There is no such verification.', 'id');
  if (!lacksAnswer(verification))
    throw badInput('Only a check whose registry failed can be rechecked. For a new answer, call verify.', 'id');
  const { input, syntax, requester } = verification.report;
  const request = {
    id: input.type ? input.value : input.raw,
    type: input.type,
    force: !syntax.valid,
    requester,
    reference: verification.reference,
  };
  const now = desk.clock.now();
  const payload: RecheckPayload = { request, attempts: 0, giveUpAt: now + PATIENCE_MS };
  const job = {
    id: `recheck/${id}`,
    kind: 'recheck',
    parent: id,
    account,
    environment,
    runAt: now + waitAfter(0),
    payload,
  } as const;
  await enqueue(desk.db, [{ ...job, lane: desk.destinationOf(orderOf(request)).lane }]);
  const pending = await desk.db
    .selectFrom('jobs')
    .select('run_at')
    .where('id', '=', job.id)
    .where('lease', 'is', null)
    .executeTakeFirst();
  return pending?.run_at ?? now;
}

/** Only the last attempt is kept as evidence, and so only it can count against the quota. */
export async function runRecheck(run: Run<RecheckPayload>): Promise<void> {
  const { job, payload, workshop, finish } = run;
  const checker = await openChecker(run);
  const checked = await checker.check(orderOf(payload.request));
  const now = workshop.clock.now();
  const attempts = payload.attempts + 1;
  await finish(async (trx, put) => {
    if (lacksAnswer(checked) && now < payload.giveUpAt) {
      return { runAt: Math.min(now + waitAfter(attempts), payload.giveUpAt), payload: { ...payload, attempts } };
    }
    const [{ id, reference, report } = checked] = await checker.store(put, [checked]);
    const data = {
      verificationId: id,
      originalVerificationId: job.parent,
      type: report.input.type,
      value: report.input.value,
      reference,
      outcome: report.outcome,
      issues: report.issues,
      ...report.decision,
    };
    await publish(trx, put, job, { type: 'verification.completed', data }, now);
    return null;
  });
}
