import type { Owner } from '../store/evidence.js';

/** Who a request is made for. */
export interface Principal extends Owner {
  /** Billable checks a month at which checks stop. Null when they never do. */
  quota: number | null;
}

/** The one account of a server that runs without keys, and of the command line. */
export const LOCAL_ACCOUNT = 'local';
