// A check that is asked for again while its answers are fresh has the very same report, so only a new row need be stored.
import type { Principal } from '../accounts/principal.js';
import { checkedReference } from '../engine/request.js';
import { newId } from '../engine/stamp.js';
import { addDays, dayOf, instantAt, MINUTE } from '../engine/time.js';
import type { Verification } from '../engine/verification.js';
import type { Warrant } from '../registries/gateway/gateway.js';
import type { VerificationRow } from '../store/tables.js';
import type { Charge } from '../store/usage.js';
import type { Write } from '../store/writer.js';
import type { Services } from './services.js';

export interface Repeat {
  warrant: Warrant;
  row: Pick<VerificationRow, 'value' | 'reference' | 'verdict' | 'report'>;
  counts: Charge['counts'];
}

export type Stamp = Pick<Verification, 'id' | 'checkedAt' | 'reference'>;

/** A repeat renews no blobs, so it must not go on for anything like as long as pruning allows for. */
const LONGEST_MS = 5 * MINUTE;

export function repeatOf(
  { checkedAt }: Verification,
  { verification: row, charge }: Write,
  warrant: Warrant,
): Repeat | null {
  if (!row || !charge) return null;
  // A report describes the day of its check.
  const until = Math.min(warrant.until, row.checked_at + LONGEST_MS, Date.parse(addDays(dayOf(checkedAt), 1)));
  const { value, reference, verdict, report } = row;
  return { warrant: { ...warrant, until }, row: { value, reference, verdict, report }, counts: charge.counts };
}

/** Stores the check anew, within the quota and as durably as any other. Null when its answers may have changed. */
export async function repeat(
  { worlds, meter, writer, clock }: Services,
  principal: Principal,
  { warrant, row, counts }: Repeat,
  newReference: string | undefined,
): Promise<Stamp | null> {
  const { account, environment, quota } = principal;
  const reference = checkedReference(newReference) ?? row.reference;
  return meter.within(principal, counts === 'billable', async () => {
    const now = clock.now();
    if (!worlds[environment].gateway.honours(warrant)) return { result: null, admitted: true, counted: false };
    const stamp = { id: newId('ver', now), checkedAt: instantAt(now), reference };
    const charge = { account, day: dayOf(stamp.checkedAt), counts, quota };
    const verification = { id: stamp.id, account, environment, checked_at: now, ...row, reference };
    const admitted = await writer.write({ blobs: [], charge, verification });
    return { result: stamp, admitted, counted: counts === 'billable' };
  });
}
