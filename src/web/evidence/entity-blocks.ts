// The part of a PDF that says what the registries knew of the organisation.
import type { Directory } from '../../engine/directory.js';
import type {
  EntityView,
  FactView,
  IdentifierView,
  NameView,
  RegistrationView,
  SourceView,
} from '../../engine/entity/views.js';
import { type Absent, present, uniqueBy } from '../../engine/lists.js';
import { type Block, type Cell, note, strong } from '../pdf/blocks.js';
import { factText, periodText, sentenceCase, summaryRows, typeName } from '../words.js';
import { ISSUE_SENTENCES } from './issue-sentences.js';

const FACT_TITLES: Partial<Record<FactView['fact'], string>> = { StatusRecord: 'Status', LegalForm: 'Legal form' };

function table(shares: Record<string, number>, rows: Cell[][]): Block {
  return { kind: 'table', columns: Object.entries(shares).map(([title, share]) => ({ title, share })), rows };
}

/** A day that was only inferred from stored answers must not pass for one that a registry recorded. */
function datesText(fact: FactView): string {
  const period = periodText(fact);
  return period && (fact.sinceInferred || fact.untilInferred) ? `${period} (as first seen by this server)` : period;
}

function registrationText(registration: RegistrationView): string {
  const { scheme, status } = registration;
  return present([`${sentenceCase(status)} (${scheme})`, datesText(registration)]).join(' ');
}

export function entityBlocks(entity: EntityView, directory: Directory): (Block | Absent)[] {
  const { day, name, names, identifiers, warnings, conflicts, complete } = entity;
  const sources = [...identifiers, ...names, ...entity.statusRecords].flatMap((stated) => stated.sources);
  // An entity can consist of nothing but IDs worked out from the input, and that is no finding.
  if (sources.length === 0) return [];

  const statedBy = (stated: { sources: SourceView[] }): Cell =>
    note(uniqueBy(stated.sources.map(({ registry }) => directory.find(registry)?.name ?? registry)).join('; '));
  const identifierRow = (id: IdentifierView): Cell[] => [
    id.display,
    typeName(id.type),
    id.registrations.map(registrationText),
    statedBy(id) ?? note('No registry: worked out from another ID'),
  ];
  const nameRow = (other: NameView): Cell[] => [
    other.value,
    sentenceCase(other.kind),
    datesText(other),
    statedBy(other),
  ];
  const otherNames = names.filter((other) => other !== name);
  const summary = summaryRows(entity).map(
    ([label, value]) => [label, label === 'Name' ? strong(value) : value] as const,
  );
  const cautions = [
    ...warnings.map((issue) => strong(ISSUE_SENTENCES[issue])),
    sources.some(({ key, subject, origin }) => origin === 'STALE_CACHE' && key === subject) &&
      'Details here come from an earlier answer, and may have changed since.',
    !complete && 'The details may be incomplete: a registry did not answer, or a linked ID was not followed.',
    conflicts.length > 0 && 'The registries disagree on the points listed below.',
  ];

  return [
    { kind: 'heading', text: `The organisation on ${day}` },
    { kind: 'rows', rows: [['Name', !name && 'Not known'], ...summary, ['Warnings', cautions]] },
    table({ ID: 24, Type: 30, Registration: 28, 'Stated by': 22 }, identifiers.map(identifierRow)),
    table(
      { 'Other name': 40, Kind: 14, Period: 28, 'Stated by': 22 },
      otherNames.filter(({ closed }) => !closed).map(nameRow),
    ),
    table(
      { 'Former name': 40, Kind: 14, Period: 28, 'Stated by': 22 },
      otherNames.filter(({ closed }) => closed).map(nameRow),
    ),
    table(
      { 'Disagreement on': 24, Statement: 58, 'Stated by': 22 },
      conflicts
        .flatMap(({ facts }) => facts)
        .map((fact) => [
          FACT_TITLES[fact.fact] ?? fact.fact,
          [factText(fact), fact.fact === 'Registration' && registrationText(fact)],
          statedBy(fact),
        ]),
    ),
  ];
}
