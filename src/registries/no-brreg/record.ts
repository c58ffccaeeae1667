import { statedId } from '../../engine/ids/catalogue.js';
import type { Id } from '../../engine/ids/id-type.js';
import { elfNamed, legalForm } from '../../engine/legal-forms/elf.js';
import type { AddressClaim, AddressKind, RegistryRecord } from '../../engine/record.js';
import { type Day, earliest } from '../../engine/time.js';
import { address } from '../kit/address.js';
import { contact, nameHistory, record, registration, vatRegistration } from '../kit/claims.js';
import { entryOf } from '../kit/read.js';
import { ended, restricted, type Status } from '../kit/statuses.js';
import type { Place, Unit } from './wire.js';

/** Forms whose name at Brreg is not the one in the ELF list. */
const ELF_CODES: Record<string, string> = {
  DA: 'CF5L',
  ANS: '326Y',
  FLI: 'FSBD',
  GFS: '8S9H',
  ESEK: 'ZQ0Q',
  PK: 'BJ65',
};
const SUB_UNIT_FORMS = ['BEDR', 'AAFY'];
const FOREIGN_FORMS = ['NUF', 'UTLA'];

export const orgnr = (value: string): Id => ({ type: 'no_orgnr', value });

/** There is no field for the status. Of the flags and dates that tell it, the gravest counts. */
function statusOf(unit: Unit): Status {
  const { nedleggelsesdato: closed, slettedato: deleted, underRekonstruksjonsforhandlingDato: reconstruction } = unit;
  if (closed) return ended('closed', { value: 'nedlagt', since: closed });
  if (deleted) return ended('deleted', { value: 'slettet', since: deleted });
  const compelled = earliest([
    unit.tvangsavvikletPgaManglendeSlettingDato,
    unit.tvangsopplostPgaManglendeDagligLederDato,
    unit.tvangsopplostPgaManglendeRevisorDato,
    unit.tvangsopplostPgaManglendeRegnskapDato,
    unit.tvangsopplostPgaMangelfulltStyreDato,
  ]);
  // Where a flag is missing, its date speaks for it.
  if (unit.konkurs ?? unit.konkursdato) return restricted('bankrupt', { value: 'konkurs', since: unit.konkursdato });
  if (unit.underTvangsavviklingEllerTvangsopplosning ?? compelled) {
    return restricted('compulsory-winding-up', {
      value: 'underTvangsavviklingEllerTvangsopplosning',
      since: compelled,
    });
  }
  if (unit.underAvvikling ?? unit.underAvviklingDato) {
    return restricted('liquidating', { value: 'underAvvikling', since: unit.underAvviklingDato });
  }
  return reconstruction
    ? restricted('restructuring', { value: 'underRekonstruksjonsforhandling', since: reconstruction })
    : { code: 'ACTIVE' };
}

function addressOf(kind: AddressKind, given: Place): AddressClaim | null {
  if (!given) return null;
  const { adresse: lines, postnummer: postalCode, poststed, landkode: country } = given;
  if (postalCode || !/\d/.test(poststed ?? '')) return address(kind, { lines, postalCode, city: poststed, country });
  // Abroad, the postcode sits in the town's field, in whatever layout that country has.
  const [, code, city] = /^(?:[A-Z]{1,3}-)?(\d{3} \d\d|\d\d-\d{3}|\d{4,6}) (\p{L}{3}\D*)$/u.exec(poststed ?? '') ?? [];
  return address(kind, { lines: city ? lines : [...lines, poststed], postalCode: code, city, country });
}

export function recordOf(unit: Unit): RegistryRecord {
  const id = orgnr(unit.organisasjonsnummer);
  const form = unit.organisasjonsform;
  const isSubUnit = SUB_UNIT_FORMS.includes(form?.kode ?? '');
  const isForeign = FOREIGN_FORMS.includes(form?.kode ?? '');
  const parent = statedId('no_orgnr', unit.overordnetEnhet);
  const vatSince =
    unit.registreringsdatoMerverdiavgiftsregisteret ?? unit.registreringsdatoFrivilligMerverdiavgiftsregisteret;
  const elfCode = entryOf(ELF_CODES, form?.kode) ?? elfNamed('NO', form?.beskrivelse) ?? elfNamed('NO', form?.kode);
  return record({
    established: unit.stiftelsesdato ?? unit.oppstartsdato,
    formationCountry: isForeign ? null : 'NO',
    names: nameHistory(
      unit.navn,
      unit.historiskeNavn.map(({ navn, fraDato, tilDato }) => ({ value: navn, since: fraDato, until: tilDato })),
    ),
    statuses: [statusOf(unit)],
    legalForms: [form && legalForm(form.kode, elfCode, form.beskrivelse ? { no: form.beskrivelse } : {})],
    addresses: [
      addressOf('LEGAL', unit.forretningsadresse ?? unit.beliggenhetsadresse),
      addressOf('MAILING', unit.postadresse),
    ],
    registrations: [
      registration(id, 'orgnr', { since: unit.registreringsdatoEnhetsregisteret, until: unit.slettedato }),
      unit.registrertIMvaregisteret === true &&
        vatRegistration({ type: 'no_vat', value: `NO${id.value}MVA` }, { since: vatSince }),
    ],
    relationships: [parent && { kind: isSubUnit ? 'HEAD_OFFICE' : 'DIRECT_PARENT', id: parent }],
    contacts: [
      contact('URL', unit.hjemmeside),
      contact('EMAIL', unit.epostadresse),
      contact('PHONE', unit.telefon),
      contact('PHONE', unit.mobil),
    ],
  });
}

/** HTTP 410: the unit existed, and the register has withdrawn everything about it but the day it was deleted. */
export function withdrawnRecord(id: Id, until: Day | null): RegistryRecord {
  return record({
    withdrawn: true,
    statuses: [ended('withdrawn', { since: until })],
    registrations: [registration(id, 'orgnr', { until, status: 'ENDED' })],
  });
}
