// The tables as queries see them. Times are epoch milliseconds, and `body` is JSON.
import type { Environment, Verdict } from '../engine/verification.js';
import type { AccountTables } from './account-tables.js';
import type { JobTables } from './job-tables.js';
import type { UserTables } from './user-tables.js';

/** Raw replies, merged entities and reports, each stored once under the hash of its content. */
export interface BlobRow {
  hash: string;
  kind: 'reply' | 'entity' | 'report' | 'event';
  /** Set when it belongs to one caller. */
  account: string | null;
  body: string;
  /** When something last referred to it, give or take `TOUCH_INTERVAL_MS`. Pruning goes by this. */
  used_at: number;
  erased_at: number | null;
}

export interface VerificationRow {
  id: string;
  account: string;
  environment: Environment;
  checked_at: number;
  value: string;
  reference: string | null;
  verdict: Verdict;
  report: string;
}

export interface ResolutionRow {
  id: string;
  account: string;
  environment: Environment;
  resolved_at: number;
  report: string;
}

export interface AnswerRow {
  key: string;
  subject: string;
  account: string | null;
  observed_at: number;
  body: string;
}

/** Counts of the evidence, written in the same transaction as it. `period` is a month or a day. */
export interface UsageRow {
  account: string;
  period: string;
  billable: number;
  test: number;
}

export interface Tables extends AccountTables, JobTables, UserTables {
  blobs: BlobRow;
  /** Which blobs hold a copy of which registry record. */
  blob_subjects: { subject: string; hash: string };
  verifications: VerificationRow;
  resolutions: ResolutionRow;
  answers: AnswerRow;
  usage_months: UsageRow;
  usage_days: UsageRow;
}
