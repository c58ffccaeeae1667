import { earliest, latest } from '../time.js';

const seenBefore =
  (day) =>
  ({ claim, firstSeen }) =>
    !claim.former && firstSeen < day;
/**
 * A fact's period. Each end is the first that a registry itself gives. Failing that it is inferred, and then leaves out
 * no day on which any source was seen to state the fact.
 */
export function spanOf(fact) {
  const start = fact.find(({ claim, sinceInferred }) => claim.since && !sinceInferred)?.claim.since;
  const end = fact.find(({ claim, untilInferred }) => claim.until && !untilInferred)?.claim.until;
  const appeared = earliest(fact.map(({ claim }) => claim.since));
  const since = start ?? (appeared && !fact.some(seenBefore(appeared)) ? appeared : null);
  const until = end ?? latest(fact.map(({ claim }) => claim.until));
  return {
    since,
    until,
    former: !until && fact.some(({ claim }) => claim.former),
    sinceInferred: Boolean(since && !start),
    untilInferred: Boolean(until && !end),
  };
}
export const CLAIM_LISTS = [
  'names',
  'addresses',
  'statuses',
  'legalForms',
  'registrations',
  'relationships',
  'contacts',
];
export function eachList(build) {
  return Object.fromEntries(CLAIM_LISTS.map((list) => [list, build(list)]));
}
/** The entity with all that one record contributed taken out, for a registry's demand for erasure. */
export function without(entity, subject) {
  const stays = (witness) => entity.witnesses[witness]?.subject !== subject;
  const kept = (items) => items.filter(({ witness }) => stays(witness));
  const lists = entity;
  return {
    ...eachList((list) => lists[list].map(kept).filter((fact) => fact.length > 0)),
    witnesses: entity.witnesses,
    identifiers: entity.identifiers,
    established: kept(entity.established),
    formationCountries: kept(entity.formationCountries),
    events: kept(entity.events),
  };
}
