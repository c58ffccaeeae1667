import type { Environment } from '../engine/verification.js';

export interface AccountRow {
  id: string;
  name: string;
  plan: string;
  /** These two override the plan's. */
  quota: number | null;
  rate: number | null;
  created_at: number;
  stripe_customer: string | null;
  subscription: string | null;
  subscription_status: string | null;
  /** What the subscription pays for. The operator may have set `plan` to another since. */
  paid_plan: string | null;
  period_start: number | null;
  period_end: number | null;
  /** These two put concurrent readings of the subscriptions in order. */
  readings_begun: number;
  reading_applied: number;
}

export interface KeyRow {
  id: string;
  account: string;
  environment: Environment;
  /** SHA-256 of the key, which is itself never stored. */
  hash: string;
  /** Its last four characters. */
  hint: string;
  label: string | null;
  /** A JSON list. Null when it works from anywhere. */
  origins: string | null;
  scope: 'all' | 'verify';
  created_at: number;
  last_used_at: number | null;
  revoked_at: number | null;
}

export interface AccountTables {
  accounts: AccountRow;
  api_keys: KeyRow;
  /** Finds keys by origin. Anybody can send a preflight request, so it must not read every key. */
  key_origins: { origin: string; api_key: string };
}
