import { groupBy, present, sortedBy } from '../lists.js';
import { EVENT_KINDS, type EventDomain, type EventKind } from '../record.js';
import type { Day } from '../time.js';
import type { MergedEntity } from './merged.js';
import { byPrecedence, sourcesOf, type Vantage } from './place.js';
import type { FactView, FactViews, RegistrationView, StatusView, TimelineEvent } from './views.js';

const BLANK = { inferred: false, subject: null, previous: null, note: null, data: null };

function event(
  domain: EventDomain,
  kind: EventKind,
  date: Day,
  subject: FactView,
  more: Partial<TimelineEvent>,
): TimelineEvent {
  return { ...BLANK, domain, kind, date, subject, sources: subject.sources, ...more };
}

/** The fact that ended last before this one began. */
function predecessor<View extends FactView>(fact: View, rivals: readonly View[]): View | null {
  const before = rivals.filter((rival) => rival !== fact && rival.until && fact.since && rival.until <= fact.since);
  return (
    sortedBy(
      before,
      ({ until }) => until ?? '',
      ({ since }) => since ?? '',
    ).at(-1) ?? null
  );
}

/** A first value is no change. */
function changes(domain: EventDomain, kind: EventKind, rivals: readonly FactView[]): TimelineEvent[] {
  return rivals.flatMap((fact) => {
    const previous = predecessor(fact, rivals);
    return fact.since && previous
      ? [event(domain, kind, fact.since, fact, { previous, inferred: fact.sinceInferred })]
      : [];
  });
}

function statusEvents(statuses: readonly StatusView[]): TimelineEvent[] {
  return statuses.flatMap((status) => {
    const previous = predecessor(status, statuses);
    if (!status.since || (status.code === 'ACTIVE' && !previous)) return [];
    const kind = status.code === 'ENDED' ? 'CESSATION' : 'STATUS_CHANGE';
    return [event('EXISTENCE', kind, status.since, status, { previous, inferred: status.sinceInferred })];
  });
}

function registrationEvents(registration: RegistrationView): TimelineEvent[] {
  const { since, until, suspendedSince } = registration;
  return present([
    since &&
      event('REGISTRATION', 'REGISTRATION_ADDITION', since, registration, { inferred: registration.sinceInferred }),
    suspendedSince &&
      event('REGISTRATION', 'STATUS_CHANGE', suspendedSince, registration, { note: 'Lapsed or suspended' }),
    until && event('REGISTRATION', 'REGISTRATION_END', until, registration, { inferred: registration.untilInferred }),
  ]);
}

function establishment({ established }: MergedEntity, vantage: Vantage): TimelineEvent[] {
  const date = byPrecedence(established, vantage)[0]?.claim;
  if (!date) return [];
  const sources = sourcesOf(
    established.filter(({ claim }) => claim === date),
    vantage,
  );
  return [{ ...BLANK, domain: 'EXISTENCE', kind: 'ESTABLISHMENT', date, sources }];
}

/** Oldest first. Most events follow from the dates of facts; the registries' own events fill in the rest. */
export function timelineOf(entity: MergedEntity, facts: FactViews, vantage: Vantage): TimelineEvent[] {
  const legalNames = facts.names.filter(({ kind }) => kind === 'LEGAL');
  const addresses = [...groupBy(facts.addresses, ({ kind }) => kind)].filter(([kind]) => kind !== 'OTHER');
  const derived = [
    ...establishment(entity, vantage),
    ...changes('NAME', 'NAME_CHANGE', legalNames),
    ...changes('OTHER', 'LEGAL_FORM_CHANGE', facts.legalForms),
    ...addresses.flatMap(([, rivals]) => changes('ADDRESS', 'ADDRESS_UPDATE', rivals)),
    ...statusEvents(facts.statusRecords),
    ...facts.registrations.flatMap(registrationEvents),
  ];
  const subjects: Partial<Record<EventKind, FactView[]>> = {
    NAME_CHANGE: legalNames,
    ADDRESS_UPDATE: facts.addresses,
    LEGAL_FORM_CHANGE: facts.legalForms,
  };
  const stated = entity.events
    .filter(({ claim }) => !derived.some(({ kind, date }) => kind === claim.kind && date === claim.date))
    .map(({ witness, claim }): TimelineEvent => {
      const subject = subjects[claim.kind]?.find(({ since }) => since === claim.date) ?? null;
      return {
        ...BLANK,
        ...claim,
        note: claim.note ?? null,
        data: claim.data ?? null,
        subject,
        sources: sourcesOf([{ witness }], vantage),
      };
    });
  return sortedBy(
    [...derived, ...stated],
    ({ date }) => date,
    ({ kind }) => EVENT_KINDS.indexOf(kind),
  );
}
