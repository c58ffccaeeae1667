import { fold } from '../match/text.js';
import type { LegalFormClaim } from '../record.js';
import type { Form } from './table.js';
import { FORM_TABLES } from './tables/index.js';
import { VARIETIES } from './varieties.js';

const ELF_CODE = /^[0-9A-Z]{4}$/;
/** GLEIF's "not on the list yet" and "no legal form". */
const PLACEHOLDERS = ['8888', '9999'];

interface KnownForm {
  labels: [language: string, label: string][];
  successors: string[] | undefined;
}

/** Null where several forms share the name. */
type CodesByName = Map<string, string | null>;

let formsByCode: Map<string, KnownForm> | undefined;
const namesByJurisdiction = new Map<string, CodesByName>();

function knownForm(code: string): KnownForm | undefined {
  formsByCode ??= new Map(
    FORM_TABLES.flatMap(({ languages, active, retired = [], successors }) =>
      [...active, ...retired].map(([each, labels]): [string, KnownForm] => [
        each,
        { labels: languages.map((language, at) => [language, labels[at] ?? '']), successors: successors?.[each] },
      ]),
    ),
  );
  return formsByCode.get(code);
}

function nameKey(text: string): string {
  return fold(text).replace(/[^\p{L}\p{N}]/gu, '');
}

function indexNames(forms: Form[]): CodesByName {
  const codes: CodesByName = new Map();
  for (const [code, labels, ...aliases] of forms) {
    for (const key of new Set([...labels, ...aliases].map(nameKey))) codes.set(key, codes.has(key) ? null : code);
  }
  return codes;
}

function namesIn(jurisdiction: string): CodesByName | undefined {
  if (!namesByJurisdiction.has(jurisdiction)) {
    const table = FORM_TABLES.find((each) => each.jurisdiction === jurisdiction);
    if (table) {
      namesByJurisdiction.set(jurisdiction, new Map([...indexNames(table.retired ?? []), ...indexNames(table.active)]));
    }
  }
  return namesByJurisdiction.get(jurisdiction);
}

/**
 * The claim for a registry's legal form. Its own labels come first, then the table's for other languages.
 * A well-formed code that the tables lack is kept, since records can hold codes newer than the tables.
 */
export function legalForm(
  value: string,
  elfCode: string | null | undefined,
  ownLabels: Record<string, string> = {},
): LegalFormClaim {
  const code = elfCode?.trim().toUpperCase() ?? '';
  const labels: Record<string, string> = {};
  for (const [language, label] of [...Object.entries(ownLabels), ...(knownForm(code)?.labels ?? [])]) {
    if (label.trim()) labels[language] ??= label;
  }
  return { value, elfCode: ELF_CODE.test(code) && !PLACEHOLDERS.includes(code) ? code : null, labels };
}

/**
 * The code of the form with this label or abbreviation, whatever the case, accents and punctuation. Active codes beat
 * retired ones. Null when none or several fit. `US` and `CA` mean the federal forms; a state's are under `US-DE`.
 */
export function elfNamed(country: string, text: string | null | undefined): string | null {
  const key = nameKey(text ?? '');
  return (key && namesIn(country.toUpperCase())?.get(key)) || null;
}

function currentCodes(code: string): string[] {
  return knownForm(code)?.successors ?? [code];
}

/** Whether two codes can name one form: they are equal, or become so once a retired code is read as its successor. */
export function sameElf(a: string, b: string): boolean {
  return a === b || currentCodes(a).some((code) => currentCodes(b).includes(code));
}

/** Whether one entity can have both codes at once: they name one form, or one names a kind of the other. */
export function compatibleElf(a: string, b: string): boolean {
  const includes = (general: string, specific: string): boolean =>
    currentCodes(general).some((code) => VARIETIES[code]?.some((kind) => sameElf(kind, specific)));
  return sameElf(a, b) || includes(a, b) || includes(b, a);
}
