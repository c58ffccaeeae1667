import * as z from 'zod';
import { countryNamed } from '../../engine/countries.js';
import { idTypes, isWellFormed, statedId } from '../../engine/ids/catalogue.js';
import type { Id } from '../../engine/ids/id-type.js';
import { present } from '../../engine/lists.js';
import type { RegistrationClaim, RegistryRecord } from '../../engine/record.js';
import type { Day } from '../../engine/time.js';
import { name, nameHistory, record, registration } from '../kit/claims.js';
import { pastDay } from '../kit/periods.js';
import { day, entryOf, list, optional, requiredText, text } from '../kit/read.js';
import { type Meaning, type Status, statusMeaning } from '../kit/statuses.js';
import { addressOf, placeSchema } from './address.js';
import { formOf, isOnlyRegistered, isOverseas } from './forms.js';

// Old replies also have a key `status`, which says "active" of dissolved companies.
export const profileSchema = z.object({
  company_number: requiredText,
  company_name: requiredText,
  company_status: z.string().nullish(),
  company_status_detail: z.string().nullish(),
  type: text,
  subtype: text,
  date_of_creation: day,
  date_of_cessation: day,
  previous_company_names: list(z.object({ name: text, effective_from: day, ceased_on: day })),
  registered_office_address: optional(placeSchema),
  service_address: optional(placeSchema),
  foreign_company_details: optional(
    z.object({ registration_number: text, originating_registry: optional(z.object({ country: text })) }),
  ),
  branch_company_details: optional(z.object({ parent_company_number: text, parent_company_name: text })),
});

export type Profile = z.infer<typeof profileSchema> & { matchedName?: string | null };

/** A search hit is a short profile under other keys. Its `snippet` is the former name that matched. */
export const hitSchema = profileSchema
  .omit({ company_name: true })
  .extend({ title: requiredText, snippet: text, company_type: text, address: optional(placeSchema) })
  .transform(
    (hit): Profile => ({
      ...hit,
      company_name: hit.title,
      type: hit.company_type,
      registered_office_address: hit.address,
      matchedName: hit.snippet === hit.title ? null : hit.snippet,
    }),
  );

const STATUSES: Record<string, Meaning> = {
  active: ['ACTIVE'],
  open: ['ACTIVE'],
  registered: ['ACTIVE'],
  liquidation: ['RESTRICTED', 'liquidating'],
  receivership: ['RESTRICTED', 'receivership'],
  administration: ['RESTRICTED', 'administration'],
  'voluntary-arrangement': ['RESTRICTED', 'restructuring'],
  'insolvency-proceedings': ['RESTRICTED', 'insolvency-proceedings'],
  dissolved: ['ENDED', 'dissolved'],
  'converted-closed': ['ENDED', 'deleted'],
  closed: ['ENDED', 'closed'],
  removed: ['ENDED', 'deleted'],
};

function statusOf(profile: Profile, today: Day, proceedingsBegan: Day | null): Status | null {
  const { company_status: value, company_status_detail: detail } = profile;
  const ceased = pastDay(profile.date_of_cessation, today);
  if (!value) return ceased ? { code: 'ENDED', since: ceased } : null;
  const status = statusMeaning(entryOf(STATUSES, value), value);
  const notice = status.code !== 'ENDED' && detail === 'active-proposal-to-strike-off';
  return {
    ...status,
    // A restored company can keep its date of cessation.
    since: status.code === 'ENDED' ? ceased : proceedingsBegan,
    ...(detail && detail !== value && { localizedValue: detail, language: 'en' }),
    ...(notice && { qualifiers: [...(status.qualifiers ?? []), 'strike-off-pending'], underNotice: true }),
  };
}

/** The date of cessation speaks where the status word is not known. */
function standingOf(status: Status | null, ceased: Day | null): Partial<RegistrationClaim> {
  const code = status?.code ?? 'UNKNOWN';
  if (code === 'ENDED' || (code === 'UNKNOWN' && ceased)) return { status: 'ENDED', until: ceased };
  return { status: code === 'UNKNOWN' ? code : 'ACTIVE' };
}

/** What an overseas company's number at home may be. A US state's file number is no ID type here, and no CIK. */
function homeIds(country: string | null, number: string | null | undefined): Id[] {
  const types = idTypes.filter((type) => type.country === country && type.kind === 'company' && type.id !== 'us_cik');
  return present(types.map((type) => statedId(type.id, number))).filter(isWellFormed);
}

export function recordOf(profile: Profile, today: Day, proceedingsBegan: Day | null = null): RegistryRecord {
  const { type, date_of_creation: created, foreign_company_details: home, branch_company_details: branch } = profile;
  const status = statusOf(profile, today, proceedingsBegan);
  const standing = standingOf(status, pastDay(profile.date_of_cessation, today));
  const overseas = home !== null || isOverseas(type);
  const homeCountry = countryNamed(home?.originating_registry?.country ?? '');
  const parent = statedId('gb_crn', branch?.parent_company_number);
  const formerNames = profile.previous_company_names.map((former) => ({
    value: former.name,
    since: former.effective_from,
    until: former.ceased_on,
  }));
  return record({
    established: home || isOnlyRegistered(type) ? null : created,
    formationCountry: overseas ? homeCountry : 'GB',
    names: [...nameHistory(profile.company_name, formerNames), name(profile.matchedName, { former: true })],
    statuses: [status],
    legalForms: [formOf(type, profile.subtype)],
    addresses: [
      addressOf('LEGAL', profile.registered_office_address, overseas),
      addressOf('MAILING', profile.service_address, overseas),
    ],
    registrations: [
      registration({ type: 'gb_crn', value: profile.company_number }, 'crn', { since: created, ...standing }),
    ],
    // Having left the UK says nothing of the company at home, so the two records are then kept apart.
    leads: standing.status === 'ENDED' ? [] : homeIds(homeCountry, home?.registration_number),
    relationships: [parent && { kind: 'HEAD_OFFICE', id: parent, name: branch?.parent_company_name }],
  });
}
