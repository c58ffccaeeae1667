// What a registry's own record holds against an entity, or against one of its IDs.
import { sameId } from './ids/catalogue.js';
import type { Id } from './ids/id-type.js';
import { covers, type RegistryRecord, type StatusClaim } from './record.js';
import type { Day } from './time.js';
import type { Issue } from './verification.js';

/** For statuses that hold on the same day. */
export function statusIssues(statuses: readonly Pick<StatusClaim, 'code' | 'underNotice'>[]): Issue[] {
  const issues: Issue[] = [];
  if (statuses.some(({ code }) => code === 'ENDED')) issues.push('ENTITY_ENDED');
  if (statuses.some(({ code, underNotice }) => code === 'RESTRICTED' || underNotice)) issues.push('ENTITY_RESTRICTED');
  return issues;
}

function registrationIssues(record: RegistryRecord, id: Id, day: Day): Issue[] {
  const own = record.registrations.filter((registration) => sameId(registration.id, id));
  // One whose last day is still to come has not ended yet.
  const open = own.filter(({ status, until }) => (until ? day < until : status !== 'ENDED'));
  if (own.length > 0 && open.length === 0) return ['REGISTRATION_ENDED'];
  return open.length > 0 && open.every(({ status }) => status === 'SUSPENDED') ? ['REGISTRATION_LAPSED'] : [];
}

export function issuesAgainst(record: RegistryRecord, id: Id, day: Day): Issue[] {
  return [
    ...statusIssues(record.statuses.filter((status) => covers(status, day))),
    ...registrationIssues(record, id, day),
  ];
}
