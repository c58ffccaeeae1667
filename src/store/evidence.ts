import { canonicalId } from '../engine/ids/catalogue.js';
import { idCursor, type Page, type PageRequest, pageOf, pageSize } from '../engine/paging.js';
import { idFloor, isId } from '../engine/stamp.js';
import { dayOf, instantAt } from '../engine/time.js';
import { type Environment, isBillable, type Verification } from '../engine/verification.js';
import type { Db } from './database.js';
import { readReports, reportBlobs } from './reports.js';
import type { VerificationRow } from './tables.js';
import { countsAs } from './usage.js';
import type { Write } from './writer.js';

/** Whose rows a query may see. Sandbox and live evidence never mix. */
export interface Owner {
  account: string;
  environment: Environment;
}

export interface EvidenceFilter extends PageRequest {
  /** Compact values, of which any may match. */
  values?: readonly string[] | undefined;
  reference?: string | null | undefined;
  /** In epoch milliseconds. Both bounds leave out the instant itself. */
  checkedBefore?: number | null | undefined;
  checkedAfter?: number | null | undefined;
}

const MAX_PAGE = 100;

export function storable(text: string): string {
  return text.toWellFormed().replaceAll('\0', '\uFFFD');
}

export function verificationWrite(verification: Verification, account: string, quota: number | null): Write {
  const { id, checkedAt, environment, reference, report } = verification;
  const { type, value } = report.input;
  const blobs = reportBlobs(report, account, environment);
  const counts = countsAs(environment, isBillable(verification));
  return {
    blobs,
    charge: { account, day: dayOf(checkedAt), counts, quota },
    verification: {
      id,
      account,
      environment,
      checked_at: Date.parse(checkedAt),
      value: storable(type ? canonicalId({ type, value }).value : value),
      reference,
      verdict: report.decision.verdict,
      report: blobs[0].hash,
    },
  };
}

async function verificationsFrom(db: Db, rows: readonly VerificationRow[]): Promise<Verification[]> {
  const reports = await readReports(
    db,
    rows.map(({ report }) => report),
  );
  return rows.map(({ id, checked_at, environment, reference, report: hash }) => {
    const report = reports.get(hash);
    if (!report) throw new Error(`The stored report of ${id} is missing`);
    return { id, checkedAt: instantAt(checked_at), environment, reference, report };
  });
}

/** One item an id, in order. Another account's verification is as absent as one that never was. */
export async function findVerifications(
  db: Db,
  owner: Owner,
  ids: readonly string[],
): Promise<(Verification | null)[]> {
  const wanted = ids.filter((id) => isId('ver', id));
  const rows =
    wanted.length === 0 ? [] : await db.selectFrom('verifications').selectAll().where('id', 'in', wanted).execute();
  const own = rows.filter(({ account, environment }) => account === owner.account && environment === owner.environment);
  const found = new Map((await verificationsFrom(db, own)).map((verification) => [verification.id, verification]));
  return ids.map((id) => found.get(id) ?? null);
}

/** Newest first. */
export async function listVerifications(db: Db, owner: Owner, filter: EvidenceFilter): Promise<Page<Verification>> {
  const { values, reference, checkedBefore, checkedAfter } = filter;
  const size = pageSize(filter.first, 20, MAX_PAGE);
  const after = idCursor('ver', filter.after);
  let query = db
    .selectFrom('verifications')
    .selectAll()
    .where('account', '=', owner.account)
    .where('environment', '=', owner.environment);
  if (values) query = query.where('value', 'in', values.map(storable));
  if (typeof reference === 'string') query = query.where('reference', '=', storable(reference));
  if (typeof checkedBefore === 'number') query = query.where('id', '<', idFloor('ver', checkedBefore));
  if (typeof checkedAfter === 'number') query = query.where('id', '>', idFloor('ver', checkedAfter + 1));
  if (after) query = query.where('id', '<', after);
  const { nodes, pageInfo } = pageOf(
    await query
      .orderBy('id', 'desc')
      .limit(size + 1)
      .execute(),
    size,
    ({ id }) => id,
  );
  return { nodes: await verificationsFrom(db, nodes), pageInfo };
}
