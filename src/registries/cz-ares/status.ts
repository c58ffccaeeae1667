import { present } from '../../engine/lists.js';
import { isClosed, type NameClaim, type Period } from '../../engine/record.js';
import { type Day, earliest, latest } from '../../engine/time.js';
import { restricted, type Status, statusHistory } from '../kit/statuses.js';
import type { Entered, Extract, Subject } from './wire.js';

/** Sources that list taxes, insolvencies and subsidies, and so may outlive the subject. */
const SIDE_SOURCE = /^stavZdroje(Dph|SkDph|Sd|Ir|Ceu|Red)$/;

const INSOLVENCY_STAGES = [
  ['94', 'bankrupt'],
  ['75', 'insolvent'],
] as const;

export function periodOf({ datumZapisu, datumVymazu }: Entered): Period {
  return { since: datumZapisu, until: datumVymazu };
}

export function isOver(state: string | null | undefined): boolean {
  return state === 'ZANIKLY' || state === 'HISTORICKY';
}

/** The flags stay set after a case has closed. Only the public register tells whether it has. */
export function hasInsolvencyFlag({ seznamRegistraci: states }: Subject): boolean {
  return states.stavZdrojeIr === 'AKTIVNI' || states.stavZdrojeCeu === 'AKTIVNI';
}

function insolvencies({ insolvence, konkursy }: Extract): Status[] {
  const entries = insolvence.flatMap(({ datumVymazu, insolvencniZapis }) =>
    insolvencniZapis.map((entry) => ({ ...entry, datumVymazu: earliest([entry.datumVymazu, datumVymazu]) })),
  );
  const stages = INSOLVENCY_STAGES.flatMap(([type, qualifier]) =>
    entries
      .filter(({ typZapisu }) => typZapisu === type)
      .map((entry) => restricted(qualifier, { value: type, ...periodOf(entry) })),
  );
  const cases = insolvence
    .filter(({ insolvencniZapis }) => insolvencniZapis.length > 0)
    .map(({ datumZapisu, datumVymazu, insolvencniZapis }) => {
      const ends = insolvencniZapis.map((entry) => entry.datumVymazu);
      return restricted('insolvency-proceedings', {
        value: 'insolvence',
        since: datumZapisu ?? earliest(insolvencniZapis.map((entry) => entry.datumZapisu)),
        until: datumVymazu ?? (ends.includes(null) ? null : latest(ends)),
      });
    });
  const before2008 = konkursy.map(({ datumZapisu, datumVymazu, zruseniKonkursu: lifted }) => {
    const until = earliest([datumVymazu, ...lifted.map((entry) => entry.datumZapisu)]);
    return (until || lifted.length === 0) && restricted('bankrupt', { value: 'konkurs', since: datumZapisu, until });
  });
  return present([...before2008, ...stages, ...cases]);
}

function liquidations(names: readonly NameClaim[]): Status[] {
  return names
    .filter((name) => /(^|\P{L})v\s+likvidaci/iu.test(name.value) && (name.since || !isClosed(name)))
    .map(({ since, until }) => restricted('liquidating', { value: 'v likvidaci', since, until }));
}

function stateOf({ seznamRegistraci }: Subject): string | null {
  const states = present(Object.entries(seznamRegistraci).map(([source, state]) => !SIDE_SOURCE.test(source) && state));
  return (
    states.find((state) => state === 'AKTIVNI') ??
    states.find((state) => state !== 'NEEXISTUJICI' && !isOver(state)) ??
    states.find(isOver) ??
    null
  );
}

/** A subject can leave the public register and live on, so its deletion there only dates an end that is stated. */
export function endOf(subject: Subject, extract: Extract | null | undefined): Status | null {
  const state = stateOf(subject);
  if (!subject.datumZaniku && !isOver(state)) return null;
  return { code: 'ENDED', value: isOver(state) ? state : null, since: subject.datumZaniku ?? extract?.datumVymazu };
}

/** `extract` is null when the public register has no record, and undefined when it was not read. */
export function statusesOf(
  subject: Subject,
  extract: Extract | null | undefined,
  names: readonly NameClaim[],
  today: Day,
): Status[] {
  const end = endOf(subject, extract);
  const state = stateOf(subject);
  const unsettled = hasInsolvencyFlag(subject) && !extract;
  const active = (state === 'AKTIVNI' || end !== null) && !(unsettled && extract === undefined);
  const usual: Status = {
    code: active ? 'ACTIVE' : 'UNKNOWN',
    value: isOver(state) ? null : state,
    ...(unsettled && { qualifiers: ['insolvency-on-record'], underNotice: true }),
  };
  const troubles = [...(extract ? insolvencies(extract) : []), ...liquidations(names)];
  return statusHistory({ end, troubles, usual, showsPast: Boolean(extract) }, today);
}
