import type { Conflict, TimelineEvent } from '../engine/entity/views.js';
import { EVENT_DOMAINS, EVENT_KINDS } from '../engine/record.js';
import { builder } from './builder.js';
import { FactInterface } from './fact.js';
import { SourceType } from './source.js';

const EventDomainEnum = builder.enumType('EventDomain', { values: EVENT_DOMAINS });
const EventKindEnum = builder.enumType('EventKind', { values: EVENT_KINDS });

export const TimelineEventType = builder.objectRef<TimelineEvent>('TimelineEvent').implement({
  fields: (t) => ({
    domain: t.expose('domain', { type: EventDomainEnum }),
    kind: t.expose('kind', { type: EventKindEnum }),
    date: t.expose('date', { type: 'Date' }),
    inferred: t.exposeBoolean('inferred', {
      description:
        'Whether it was found by comparing stored answers. Its date is then the day on which the change was first seen.',
    }),
    subject: t.expose('subject', { type: FactInterface, nullable: true }),
    previous: t.expose('previous', {
      type: FactInterface,
      nullable: true,
      description: 'The fact that gave way to the subject.',
    }),
    note: t.exposeString('note', { nullable: true }),
    data: t.expose('data', { type: 'JSON', nullable: true }),
    sources: t.expose('sources', { type: [SourceType] }),
  }),
});

export const ConflictType = builder.objectRef<Conflict>('Conflict').implement({
  fields: (t) => ({
    domain: t.expose('domain', { type: EventDomainEnum }),
    facts: t.expose('facts', { type: [FactInterface] }),
  }),
});
