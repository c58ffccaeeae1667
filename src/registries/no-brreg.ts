// Enhetsregisteret, Norway's register of legal entities and their sub-units. One record answers for the VAT number too.
import * as z from 'zod';
import { statedId } from '../engine/ids/catalogue.js';
import type { Id } from '../engine/ids/id-type.js';
import { elfNamed, legalForm } from '../engine/legal-forms/elf.js';
import { present } from '../engine/lists.js';
import type { AddressClaim, AddressKind, RegistryRecord, RelationshipClaim, StatusClaim } from '../engine/record.js';
import { type Day, earliest, SECOND } from '../engine/time.js';
import type { Adapter, HttpReply, Visit } from './adapter.js';
import { address } from './kit/address.js';
import { contact, nameHistory, record, registration, vatRegistration } from './kit/claims.js';
import { isHtml, unreadable, wrongRecord } from './kit/failure.js';
import { day, entryOf, jsonExcerpt, list, optional, readJson, requiredText, strictDay, text, url } from './kit/read.js';

const API = 'https://data.brreg.no/enhetsregisteret/api';

const place = optional(z.object({ adresse: list(text), postnummer: text, poststed: text, landkode: text }));

const unitSchema = z
  .object({
    organisasjonsnummer: requiredText,
    navn: requiredText,
    organisasjonsform: optional(z.object({ kode: requiredText, beskrivelse: text })),
    historiskeNavn: list(z.object({ navn: text, fraDato: day, tilDato: day })),
    forretningsadresse: place,
    beliggenhetsadresse: place,
    postadresse: place,
    overordnetEnhet: text,
    stiftelsesdato: day,
    oppstartsdato: day,
    registreringsdatoEnhetsregisteret: day,
    slettedato: strictDay,
    nedleggelsesdato: strictDay,
    registrertIMvaregisteret: z.boolean().nullish(),
    registreringsdatoMerverdiavgiftsregisteret: day,
    registreringsdatoFrivilligMerverdiavgiftsregisteret: day,
    konkurs: z.boolean().nullish(),
    konkursdato: day,
    underAvvikling: z.boolean().nullish(),
    underAvviklingDato: day,
    underTvangsavviklingEllerTvangsopplosning: z.boolean().nullish(),
    tvangsavvikletPgaManglendeSlettingDato: day,
    tvangsopplostPgaManglendeDagligLederDato: day,
    tvangsopplostPgaManglendeRevisorDato: day,
    tvangsopplostPgaManglendeRegnskapDato: day,
    tvangsopplostPgaMangelfulltStyreDato: day,
    underRekonstruksjonsforhandlingDato: strictDay,
    hjemmeside: text,
    epostadresse: text,
    telefon: text,
    mobil: text,
  })
  .refine(
    (unit) => unit.slettedato || typeof unit.registrertIMvaregisteret === 'boolean',
    'no word on VAT registration',
  );

type Unit = z.infer<typeof unitSchema>;

const goneSchema = z.object({ organisasjonsnummer: requiredText, slettedato: day });

// With no hits there is no `_embedded` key, so `page` is what shows that the reply is a list.
const listSchema = z
  .object({
    _embedded: z.object({ enheter: list(z.unknown()), underenheter: list(z.unknown()) }).optional(),
    page: z.object({ totalElements: z.number() }),
  })
  .refine(({ _embedded, page }) => _embedded || page.totalElements === 0, 'hits are counted but not listed');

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

const orgnr = (value: string): Id => ({ type: 'no_orgnr', value });

function statusOf(unit: Unit): StatusClaim {
  const restricted = (qualifier: string, value: string, since: string | null): StatusClaim => ({
    code: 'RESTRICTED',
    qualifiers: [qualifier],
    value,
    since,
  });
  if (unit.nedleggelsesdato)
    return { code: 'ENDED', qualifiers: ['closed'], value: 'nedlagt', since: unit.nedleggelsesdato };
  if (unit.slettedato) return { code: 'ENDED', qualifiers: ['deleted'], value: 'slettet', since: unit.slettedato };
  const compelled = earliest([
    unit.tvangsavvikletPgaManglendeSlettingDato,
    unit.tvangsopplostPgaManglendeDagligLederDato,
    unit.tvangsopplostPgaManglendeRevisorDato,
    unit.tvangsopplostPgaManglendeRegnskapDato,
    unit.tvangsopplostPgaMangelfulltStyreDato,
  ]);
  // Where a flag is missing, its date speaks for it.
  if (unit.konkurs ?? unit.konkursdato) return restricted('bankrupt', 'konkurs', unit.konkursdato);
  if (unit.underTvangsavviklingEllerTvangsopplosning ?? compelled) {
    return restricted('compulsory-winding-up', 'underTvangsavviklingEllerTvangsopplosning', compelled);
  }
  if (unit.underAvvikling ?? unit.underAvviklingDato)
    return restricted('liquidating', 'underAvvikling', unit.underAvviklingDato);
  const reconstruction = unit.underRekonstruksjonsforhandlingDato;
  return reconstruction
    ? restricted('restructuring', 'underRekonstruksjonsforhandling', reconstruction)
    : { code: 'ACTIVE' };
}

function addressOf(kind: AddressKind, given: z.infer<typeof place>): AddressClaim | null {
  if (!given) return null;
  const { adresse: lines, postnummer: postalCode, poststed, landkode: country } = given;
  if (postalCode || !/\d/.test(poststed ?? '')) return address(kind, { lines, postalCode, city: poststed, country });
  // Abroad, the postcode sits in the town's field, in whatever layout that country has.
  const [, code, city] = /^(?:[A-Z]{1,3}-)?(\d{3} \d\d|\d\d-\d{3}|\d{4,6}) (\p{L}{3}\D*)$/u.exec(poststed ?? '') ?? [];
  return address(kind, { lines: city ? lines : [...lines, poststed], postalCode: code, city, country });
}

function recordOf(unit: Unit): RegistryRecord {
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
function withdrawnRecord(id: Id, until: string | null): RegistryRecord {
  return record({
    withdrawn: true,
    statuses: [{ code: 'ENDED', qualifiers: ['withdrawn'], since: until }],
    registrations: [registration(id, 'orgnr', { until, status: 'ENDED' })],
  });
}

function readUnit(reply: HttpReply, id: Id, today: Day): RegistryRecord | null {
  if (reply.status === 404) {
    // The register's own 404 is empty. One with a page in it comes from something on the way.
    if (isHtml(reply)) throw unreadable('it is a web page');
    return null;
  }
  const about = <T extends { organisasjonsnummer: string }>(unit: T): T => {
    if (unit.organisasjonsnummer !== id.value) throw wrongRecord();
    return unit;
  };
  if (reply.status !== 410) return recordOf(about(readJson(reply, unitSchema)));
  const { slettedato } = about(readJson(reply, goneSchema, [410]));
  return withdrawnRecord(id, slettedato && slettedato <= today ? slettedato : null);
}

/** The rows that can be read, each with its own part of the reply. */
async function listUnits(
  path: string,
  query: Record<string, string>,
  visit: Visit,
): Promise<{ unit: Unit; row: unknown }[]> {
  const { _embedded } = await visit.call({ url: `${API}/${path}`, query }, (reply) => readJson(reply, listSchema));
  const read = await visit.each([...(_embedded?.enheter ?? []), ...(_embedded?.underenheter ?? [])], (row) => {
    const unit = unitSchema.safeParse(row).data;
    return unit ? [{ unit, row }] : [];
  });
  return read.flat();
}

export const noBrreg: Adapter = {
  id: 'no-brreg',
  name: 'Brønnøysund Register Centre',
  jurisdiction: 'NO',
  licence: 'NLOD 2.0. Contains data from Brønnøysundregistrene.',
  rank: 'business-register',
  timeZone: 'Europe/Oslo',
  limits: { rate: { calls: 50, perMs: SECOND }, concurrency: 10, timeoutMs: 8 * SECOND },
  manual: {
    history: 'Former names, and the dates of founding, VAT registration, insolvency and deletion.',
    checkedAgainst: 'Recorded replies and the official specification.',
    remarks:
      'When the register withdraws a unit, its earlier copies are erased from the cache and the evidence. At most 1,000 sub-units are listed.',
  },
  probe: orgnr('923609016'),
  serves: {
    no_orgnr: { role: 'primary', coverage: 'FULL' },
    no_vat: { role: 'primary', coverage: 'FULL', key: (value) => orgnr(value.replace(/^NO|MVA$/g, '')) },
  },

  async lookUp(id, visit) {
    const ask = (path: string): Promise<RegistryRecord | null> =>
      visit.call({ url: API + url`/${path}/${id.value}` }, (reply) => readUnit(reply, id, visit.today));
    return { record: (await ask('enheter')) ?? (await ask('underenheter')) };
  },

  batch: {
    size: 100,
    async lookUp(ids, visit) {
      const numbers = ids.map(({ value }) => value);
      const rows = await listUnits(
        'enheter',
        { organisasjonsnummer: numbers.join(','), size: String(ids.length) },
        visit,
      );
      // A batch silently leaves out sub-units and deleted or withdrawn units, so a missing number is no "no".
      return visit.each(numbers, (number) => {
        const found = rows.find(({ unit }) => unit.organisasjonsnummer === number);
        return found && { record: recordOf(found.unit), excerpt: jsonExcerpt(found.row) };
      });
    },
  },

  relatives: {
    type: 'no_orgnr',
    kinds: ['BRANCH'],
    async find(id, kind, visit) {
      const rows = await listUnits('underenheter', { overordnetEnhet: id.value, size: '1000' }, visit);
      return rows.map(
        ({ unit }): RelationshipClaim => ({
          kind,
          id: orgnr(unit.organisasjonsnummer),
          name: unit.navn,
          since: unit.oppstartsdato,
          until: unit.nedleggelsesdato,
        }),
      );
    },
  },

  async search(name, visit) {
    const rows = await listUnits('enheter', { navn: name.slice(0, 180), size: '20' }, visit);
    return present(rows.map(({ unit }) => unit.organisasjonsform?.kode !== 'ENK' && recordOf(unit)));
  },
};
