import { countryNamed } from '../../engine/countries.js';
import { statedId } from '../../engine/ids/catalogue.js';
import { elfNamed, legalForm } from '../../engine/legal-forms/elf.js';
import { present } from '../../engine/lists.js';
import { fold } from '../../engine/match/text.js';
import type {
  AddressClaim,
  LegalFormClaim,
  NameClaim,
  Period,
  RegistryRecord,
  RelationshipClaim,
} from '../../engine/record.js';
import { type Day, earliest } from '../../engine/time.js';
import { address } from '../kit/address.js';
import { name, record, registration } from '../kit/claims.js';
import { dayAfter, joined, standingOn } from '../kit/periods.js';
import type { Qualifier } from '../kit/qualifiers.js';
import { entryOf } from '../kit/read.js';
import { restricted, type Status, statusHistory } from '../kit/statuses.js';
import type { Entity, Place, Row, Valid } from './wire.js';

const CEASED = '17';
const ELF_CODES: Record<string, string> = { 112: 'VSZS', 121: '2EEG' };

/** The gravest first: the qualifier, the words that the law adds to the name, and the stem in a legal status. */
const PROCEEDINGS: [qualifier: Qualifier, inName: RegExp, inStatus: RegExp][] = [
  ['bankrupt', /\bv konkurze\b/i, /konkurz/i],
  ['liquidating', /\bv likvidacii\b/i, /likvidac/i],
  ['restructuring', /\bv restrukturalizacii\b/i, /restrukturaliz/i],
];

/** Such as "bankruptcy lifted", which has the stem and says the opposite. */
const CALLED_OFF = /zrusenie|zruseny|ukoncen|skoncen|zastaven|zamietnut|\bbez\b/i;

const periodOf = ({ validFrom, validTo }: Valid): Period => ({ since: validFrom, until: dayAfter(validTo) });
const byValue = ({ value }: { value: string }): string => value;

function seatOf(place: Place): AddressClaim | null {
  const { street, country, municipality } = place;
  const houseNumber = present([place.regNumber !== '0' && place.regNumber, place.buildingNumber]).join('/') || null;
  const atHome = country?.code === '703' || country?.value === 'Slovenská republika';
  const postalCode = place.postalCodes?.[0];
  return address('LEGAL', {
    lines: [!street && houseNumber && present([municipality?.value, houseNumber]).join(' ')],
    street,
    houseNumber,
    postalCode: atHome ? postalCode?.replace(/\s/g, '') : postalCode,
    city: municipality?.value,
    country: atHome ? 'SK' : countryNamed(country?.value ?? ''),
    ...periodOf(place),
  });
}

function formOf(form: Entity['legalForms'][number]): LegalFormClaim | null {
  const { code, value: label } = form.value ?? {};
  const value = code ?? label;
  if (!value) return null;
  const elfCode = entryOf(ELF_CODES, code) ?? elfNamed('SK', label);
  return { ...legalForm(value, elfCode, label ? { sk: label } : {}), ...periodOf(form) };
}

function statusOf(status: Entity['legalStatuses'][number]): Status {
  const { code, value: label } = status.value ?? {};
  const stated = { value: code ?? label, localizedValue: label, language: 'sk', ...periodOf(status) };
  if (code === CEASED) return { code: 'ENDED', ...stated };
  const words = fold(label ?? '');
  const [qualifier] = PROCEEDINGS.find(([, , inStatus]) => inStatus.test(words) && !CALLED_OFF.test(words)) ?? [];
  return qualifier ? restricted(qualifier, stated) : { code: 'UNKNOWN', ...stated };
}

function troublesOf(stated: readonly Status[], names: readonly NameClaim[]): Status[] {
  const known = PROCEEDINGS.flatMap(([qualifier, inName]) => [
    ...stated.filter(({ qualifiers }) => qualifiers?.includes(qualifier)),
    ...names
      .filter(({ value }) => inName.test(fold(value)))
      .map(({ since, until }) => restricted(qualifier, { since, until })),
  ]);
  return [...known, ...stated.filter(({ code }) => code === 'UNKNOWN')];
}

function related(kind: RelationshipClaim['kind'], others: Entity['predecessors'] = []): RelationshipClaim[] {
  return others
    .map(({ identifier, fullName, validFrom }) => ({
      kind,
      id: statedId('sk_ico', identifier),
      name: fullName,
      since: validFrom,
    }))
    .filter((other) => other.id || other.name);
}

/** Names and addresses come from the search row, since the entity may come without its history. */
export function recordOf(row: Row, entity: Entity | undefined, today: Day): RegistryRecord {
  const names = joined(
    row.fullNames.map((given) => name(given.value, periodOf(given))),
    byValue,
  );
  const stated = entity?.legalStatuses.map(statusOf) ?? [];
  const ceased = stated.find(({ code, until }) => code === 'ENDED' && !until);
  const ended = row.termination ?? entity?.termination ?? ceased?.since;
  const end: Status | undefined = ended ? { ...ceased, code: 'ENDED', since: ended } : ceased;
  const legalForms = joined(entity?.legalForms.map(formOf) ?? [], byValue);
  const foreign = /zahrani/i.test(legalForms.at(-1)?.labels.sk ?? '');
  return record({
    established: row.establishment,
    formationCountry: legalForms.length === 0 || foreign ? null : 'SK',
    names: [...names, ...row.alternativeNames.map((given) => name(given.value, { kind: 'OTHER', ...periodOf(given) }))],
    addresses: joined(row.addresses.map(seatOf), byValue),
    legalForms,
    statuses: statusHistory(
      { end, troubles: troublesOf(stated, names), usual: { code: 'ACTIVE' }, showsPast: entity !== undefined },
      today,
    ),
    registrations: row.identifiers
      .toSorted((a, b) => Number(a.validTo !== null) - Number(b.validTo !== null))
      .map(({ value, validFrom: since, validTo }) => {
        const id = statedId('sk_ico', value);
        return id && registration(id, 'ico', standingOn(today, { since, until: earliest([dayAfter(validTo), ended]) }));
      }),
    relationships: [...related('PREDECESSOR', entity?.predecessors), ...related('SUCCESSOR', entity?.successors)],
  });
}
