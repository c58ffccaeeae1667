import type * as z from 'zod';
import { statedId } from '../../engine/ids/catalogue.js';
import type { Id } from '../../engine/ids/id-type.js';
import { legalForm } from '../../engine/legal-forms/elf.js';
import { present, uniqueBy } from '../../engine/lists.js';
import type {
  AddressClaim,
  AddressKind,
  EventClaim,
  NameClaim,
  RegistrationClaim,
  RegistrationStatus,
  RegistryRecord,
  StatusClaim,
} from '../../engine/record.js';
import { type Day, earliest, latest } from '../../engine/time.js';
import { address } from '../kit/address.js';
import { name, record, recordUpdate, registration } from '../kit/claims.js';
import { entryOf } from '../kit/read.js';
import { companyId } from './registers.js';
import type { addressSchema, LeiEvent, LeiRecord } from './wire.js';

const LEI_STATUSES: Record<string, RegistrationStatus> = {
  ISSUED: 'ACTIVE',
  PENDING_TRANSFER: 'ACTIVE',
  PENDING_ARCHIVAL: 'ACTIVE',
  LAPSED: 'SUSPENDED',
  RETIRED: 'ENDED',
  MERGED: 'ENDED',
  DUPLICATE: 'ENDED',
  ANNULLED: 'ENDED',
};

const PROCEEDINGS: Record<string, string> = {
  BANKRUPTCY: 'bankrupt',
  LIQUIDATION: 'liquidating',
  INSOLVENCY: 'insolvent',
  VOLUNTARY_ARRANGEMENT: 'voluntary-arrangement',
  DISSOLUTION: 'dissolving',
};

const ENDINGS = [
  'DISSOLUTION',
  'LIQUIDATION',
  'BANKRUPTCY',
  'INSOLVENCY',
  'MERGERS_AND_ACQUISITIONS',
  'ABSORPTION',
  'BREAKUP',
  'DEMERGER',
];

const NAME_TYPES: Record<string, Partial<NameClaim>> = {
  PREVIOUS_LEGAL_NAME: { former: true },
  ALTERNATIVE_LANGUAGE_LEGAL_NAME: {},
  TRADING_OR_OPERATING_NAME: { kind: 'TRADING' },
};

const EVENTS: Record<string, Pick<EventClaim, 'domain' | 'kind'>> = {
  CHANGE_LEGAL_NAME: { domain: 'NAME', kind: 'NAME_CHANGE' },
  CHANGE_LEGAL_ADDRESS: { domain: 'ADDRESS', kind: 'ADDRESS_UPDATE' },
  CHANGE_HQ_ADDRESS: { domain: 'ADDRESS', kind: 'ADDRESS_UPDATE' },
  CHANGE_LEGAL_FORM: { domain: 'OTHER', kind: 'LEGAL_FORM_CHANGE' },
};

export const leiOf = ({ id }: LeiRecord): Id => ({ type: 'ww_lei', value: id });

/** The LEI should not be used, and its record says nothing reliable of the company. */
export function isVoid({ attributes }: LeiRecord): boolean {
  return ['DUPLICATE', 'ANNULLED'].includes(attributes.registration.status);
}

function eventsOf({ attributes }: LeiRecord): LeiEvent[] {
  return attributes.entity.eventGroups.flatMap(({ events }) => events);
}

function lastCompleted(lei: LeiRecord, ...types: string[]): Day | null {
  const done = eventsOf(lei).filter(({ type, status }) => status === 'COMPLETED' && types.includes(type ?? ''));
  return latest(done.map(({ effectiveDate }) => effectiveDate));
}

function statusOf(lei: LeiRecord): StatusClaim | null {
  const { status: value, expiration } = lei.attributes.entity;
  if (isVoid(lei) || !value || value === 'NULL') return null;
  if (value === 'INACTIVE') return { code: 'ENDED', value, since: expiration?.date ?? lastCompleted(lei, ...ENDINGS) };
  if (value !== 'ACTIVE') return { code: 'UNKNOWN', value };
  const running = eventsOf(lei).filter(({ type, status }) => status === 'IN_PROGRESS' && entryOf(PROCEEDINGS, type));
  if (running.length === 0) return { code: 'ACTIVE', value };
  const qualifiers = uniqueBy(present(running.map(({ type }) => entryOf(PROCEEDINGS, type))));
  return { code: 'RESTRICTED', value, qualifiers, since: earliest(running.map(({ effectiveDate }) => effectiveDate)) };
}

function registrationOf(lei: LeiRecord, ended: Day | null): RegistrationClaim {
  const { status, initialRegistrationDate: since, nextRenewalDate } = lei.attributes.registration;
  return registration(leiOf(lei), 'lei', {
    authority: 'INDUSTRY_BODY',
    status: entryOf(LEI_STATUSES, status) ?? 'UNKNOWN',
    since,
    until: entryOf(LEI_STATUSES, status) === 'ENDED' && ended && ended > (since ?? '') ? ended : null,
    suspendedSince: status === 'LAPSED' ? nextRenewalDate : null,
  });
}

function addressOf(
  kind: AddressKind,
  given: z.infer<typeof addressSchema> | null,
  since: Day | null,
): AddressClaim | null {
  if (!given) return null;
  const { addressLines, addressNumber, addressNumberWithinBuilding, mailRouting, ...components } = given;
  // The number may or may not be in the first line as well.
  const [first, ...rest] = addressLines;
  const numberApart = addressNumber && first && !addressLines.some((line) => line?.includes(addressNumber));
  const numberFirst = ['AU', 'CA', 'FR', 'GB', 'IE', 'LU', 'NZ', 'US'].includes(components.country ?? '');
  const street = numberApart ? (numberFirst ? `${addressNumber} ${first}` : `${first} ${addressNumber}`) : first;
  return address(kind, { ...components, lines: [mailRouting, street, ...rest, addressNumberWithinBuilding], since });
}

function eventOf({ type, status, effectiveDate: date }: LeiEvent): EventClaim | null {
  if (!type || !date || status !== 'COMPLETED') return null;
  const note = type[0] + type.slice(1).toLowerCase().replaceAll('_', ' ');
  return { domain: 'OTHER', kind: 'OTHER', ...entryOf(EVENTS, type), date, note, data: { type } };
}

/** The company numbers in a record: the one it is registered as, then those it was validated against. */
export function companyIdsOf({ attributes: { entity, registration } }: LeiRecord): Id[] {
  return present([
    companyId(entity.registeredAt?.id, entity.registeredAs),
    ...[registration, ...registration.otherValidationAuthorities].map((by) =>
      companyId(by.validatedAt?.id, by.validatedAs),
    ),
  ]);
}

export function recordOf(lei: LeiRecord): RegistryRecord {
  const { entity } = lei.attributes;
  const status = statusOf(lei);
  const ended = status?.code === 'ENDED' ? (status.since ?? null) : null;
  const form = entity.legalForm;
  const formName = (['8888', '9999'].includes(form?.id ?? '') ? form?.other : form?.id) ?? form?.other;
  const successors = uniqueBy(
    present([entity.successorEntity, ...entity.successorEntities]),
    (next) => next.lei ?? next.name,
  )
    .filter((next) => next.lei ?? next.name)
    .map((next) => ({ kind: 'SUCCESSOR' as const, id: statedId('ww_lei', next.lei), name: next.name, since: ended }));
  // A fund often carries its umbrella's number, a branch its head office's, and a void record anything.
  const ownsNumbers = !isVoid(lei) && !['FUND', 'BRANCH'].includes(entity.category ?? '');
  return record({
    identifiers: [leiOf(lei), ...(ownsNumbers ? companyIdsOf(lei) : [])],
    leads: [...(ownsNumbers ? [] : companyIdsOf(lei)), ...(isVoid(lei) ? successors.map(({ id }) => id) : [])],
    established: entity.creationDate,
    formationCountry: /^([A-Z]{2})(-|$)/.exec(entity.jurisdiction ?? '')?.[1] ?? null,
    names: [
      name(entity.legalName.name, {
        language: entity.legalName.language,
        since: lastCompleted(lei, 'CHANGE_LEGAL_NAME'),
      }),
      ...entity.otherNames.map((other) => {
        // A second legal name in the language of the first is no translation of it.
        const rival = other.type === 'ALTERNATIVE_LANGUAGE_LEGAL_NAME' && other.language === entity.legalName.language;
        return name(other.name, {
          language: other.language,
          ...((!rival && entryOf(NAME_TYPES, other.type)) || { kind: 'OTHER' }),
        });
      }),
      ...entity.transliteratedOtherNames.map((other) =>
        name(other.name, { kind: 'TRANSLITERATED', language: other.language }),
      ),
    ],
    statuses: [status],
    legalForms: [formName && { ...legalForm(formName, form?.id), since: lastCompleted(lei, 'CHANGE_LEGAL_FORM') }],
    addresses: [
      addressOf('LEGAL', entity.legalAddress, lastCompleted(lei, 'CHANGE_LEGAL_ADDRESS')),
      addressOf('HEADQUARTERS', entity.headquartersAddress, lastCompleted(lei, 'CHANGE_HQ_ADDRESS')),
      ...entity.otherAddresses.map((other) => addressOf('OTHER', other, null)),
    ],
    registrations: [registrationOf(lei, ended)],
    // A duplicate's successor is the same organisation under its proper LEI.
    relationships: isVoid(lei) ? [] : successors,
    events: [...eventsOf(lei).map(eventOf), recordUpdate(lei.attributes.registration.lastUpdateDate)],
  });
}
