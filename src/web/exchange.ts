import type { Log } from '../engine/ports.js';
import type { Session } from '../resolvers/session.js';

/** What the server hands on with each request. */
export interface Exchange {
  session: Session;
  /** Adds the request's id to each line. */
  log: Log;
}
