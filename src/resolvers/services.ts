import type { Meter } from '../accounts/meter.js';
import type { Log } from '../engine/ports.js';
import type { Clock } from '../engine/time.js';
import type { Environment } from '../engine/verification.js';
import type { World } from '../registries/world.js';
import type { Db } from '../store/database.js';
import type { Writer } from '../store/writer.js';

/** What lives as long as the process. `app.ts` puts it together. */
export interface Services {
  worlds: Record<Environment, World>;
  db: Db;
  writer: Writer;
  meter: Meter;
  clock: Clock;
  log: Log;
  defaultTimeoutMs: number;
}
