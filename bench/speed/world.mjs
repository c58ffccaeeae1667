// Any number of Norwegian companies, each with a VAT number and an LEI, in records of the size that real ones have.
const WEIGHTS = [3, 2, 7, 6, 5, 4, 3, 2];

/** The first `count` valid organisation numbers from `from` on. */
function orgNumbers(count, from = 32_000_000) {
  const numbers = [];
  for (let body = from; numbers.length < count; body++) {
    const check = (11 - (WEIGHTS.reduce((sum, weight, i) => sum + weight * String(body)[i], 0) % 11)) % 11;
    if (check < 10) numbers.push(`${body}${check}`);
  }
  return numbers;
}

export const vatNumbers = (count, from) => orgNumbers(count, from).map((number) => `NO${number}MVA`);

const place = (line, postnummer) => ({
  land: 'Norge',
  landkode: 'NO',
  postnummer,
  poststed: 'STAVANGER',
  adresse: [line],
  kommune: 'STAVANGER',
  kommunenummer: '1103',
});

export function unit(number) {
  const self = `https://registry.example/enhetsregisteret/api/enheter/${number}`;
  return {
    respons_klasse: 'Enhet',
    organisasjonsnummer: number,
    navn: `FJORDLYS ${number} ASA`,
    organisasjonsform: { kode: 'ASA', beskrivelse: 'Allmennaksjeselskap', _links: { self: { href: `${self}/form` } } },
    historiskeNavn: [
      { navn: `VESTKYST BORING ${number} AS`, fraDato: '1996-04-02 10:15:00', tilDato: '2006-09-01 08:30:12' },
      { navn: `VESTKYST KRAFT ${number} ASA`, fraDato: '2006-09-01 08:30:12', tilDato: '2017-03-15 07:02:40' },
    ],
    forretningsadresse: place(`Sandkasseveien ${number % 900}`, '4014'),
    postadresse: place(`Postboks ${number % 9000}`, '4001'),
    hjemmeside: `www.fjordlys-${number}.example`,
    stiftelsesdato: '1996-03-11',
    registreringsdatoEnhetsregisteret: '1996-04-02',
    registrertIMvaregisteret: true,
    registreringsdatoMerverdiavgiftsregisteret: '1997-01-01',
    konkurs: false,
    underAvvikling: false,
    underTvangsavviklingEllerTvangsopplosning: false,
    aktivitet: Array.from(
      { length: 12 },
      (_, i) => `Linje ${i} av beskrivelsen av virksomheten til selskapet ${number}.`,
    ),
    _links: { self: { href: self } },
  };
}

export function leiRecord(number) {
  const body = `TEST00BEN${number}`;
  const digits = [...`${body}00`].map((sign) => Number.parseInt(sign, 36)).join('');
  const lei = body + String(98n - (BigInt(digits) % 97n)).padStart(2, '0');
  const address = {
    language: 'no',
    addressLines: [`Sandkasseveien ${number % 900}`],
    city: 'Stavanger',
    region: 'NO-11',
    country: 'NO',
    postalCode: '4014',
  };
  const link = (name) => [name, { links: { related: `https://registry.example/api/v1/lei-records/${lei}/${name}` } }];
  const related = [
    'managing-lou',
    'lei-issuer',
    'field-modifications',
    'direct-parent',
    'ultimate-parent',
    'direct-children',
    'ultimate-children',
    'isins',
  ];
  return {
    type: 'lei-records',
    id: lei,
    attributes: {
      lei,
      entity: {
        legalName: { name: `Fjordlys ${number} ASA`, language: 'no' },
        otherNames: [{ name: `Vestkyst Kraft ${number} ASA`, language: 'no', type: 'PREVIOUS_LEGAL_NAME' }],
        legalAddress: address,
        headquartersAddress: address,
        registeredAt: { id: 'RA000472' },
        registeredAs: number,
        jurisdiction: 'NO',
        category: 'GENERAL',
        legalForm: { id: 'IQGE' },
        status: 'ACTIVE',
        creationDate: '1996-03-11T00:00:00Z',
      },
      registration: {
        status: 'ISSUED',
        initialRegistrationDate: '2012-06-06T15:51:12Z',
        lastUpdateDate: '2025-09-16T13:20:41Z',
      },
    },
    relationships: Object.fromEntries(related.map(link)),
  };
}
