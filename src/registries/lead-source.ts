import type { Lead, Trace } from '../engine/resolution/ports.js';
import type { SecondarySource, Visit } from './adapter.js';

/** A list that many errands need, from the cache if it is there. Rejects with a `RegistryFailure`. */
export type Recall = <T>(name: string, fetch: (visit: Visit) => Promise<T[]>) => Promise<T[]>;

/** Its replies can be about private persons, so every call is `unrecorded`, and only the leads are cached. */
export interface LeadSource extends SecondarySource {
  knows(trace: Trace): boolean;
  leads(trace: Trace, visit: Visit, recall: Recall): Promise<Lead[]>;
}
