// What a watch knows, and whether a new check changes it. Each source is remembered apart, so that one which fails
// keeps its last word: its silence is no change, and a change that it reports on its return is not missed.
import { present, sortedBy, uniqueBy } from '../lists.js';
import { sameAddress } from '../match/same-address.js';
import { sameName } from '../match/same-name.js';
import type { Report, Verdict, Verification } from '../verification.js';
import { answeredInFull, type RegistrationState, type SourceState, stateOf } from './source-state.js';

export interface Knowledge {
  verdict: Verdict | null;
  sources: SourceState[];
  /** The subjects whose source has dropped a registration once. It is believed when the next check agrees. */
  doubts: string[];
}

export interface Snapshot {
  verdict: Verdict | null;
  name: string | null;
  address: string | null;
  status: SourceState['status'];
  registrations: RegistrationState[];
}

export interface Change {
  changed: (keyof Snapshot)[];
  before: Snapshot;
  after: Snapshot;
}

type Facts = Pick<SourceState, 'name' | 'address' | 'status' | 'registrations'>;

const keyOf = ({ scheme, type, value }: RegistrationState): string => `${scheme} ${type} ${value}`;

function factsOf(sources: readonly SourceState[]): Facts {
  const ranked = sortedBy(
    sources,
    ({ rank }) => rank,
    ({ subject }) => subject,
  );
  const first = <Key extends 'name' | 'address' | 'status'>(key: Key): SourceState[Key] | null =>
    ranked.find((source) => source[key])?.[key] ?? null;
  // Each source's word counts here, since VIES can drop a number that a national register still lists.
  const all = ranked.flatMap(({ registrations }) => uniqueBy(registrations, keyOf));
  const registrations = uniqueBy(
    sortedBy(all, ({ status }) => Number(status === 'ACTIVE')),
    keyOf,
  );
  return {
    name: first('name'),
    address: first('address'),
    status: first('status'),
    registrations: sortedBy(registrations, keyOf),
  };
}

function snapshotOf(verdict: Verdict | null, sources: readonly SourceState[]): Snapshot {
  const { address, ...facts } = factsOf(sources);
  return { verdict, ...facts, address: address?.lines.join(', ') ?? null };
}

/** A fact that appears or vanishes is a gap in the data, and only one that turns into another is a change. */
function differences(before: Facts, after: Facts): (keyof Snapshot)[] {
  const differs = <T>(a: T | null, b: T | null, same: (a: T, b: T) => boolean): boolean =>
    a !== null && b !== null && !same(a, b);
  const equal = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
  const inForce = ({ registrations }: Facts): RegistrationState[] =>
    registrations.filter(({ status }) => status === 'ACTIVE' || status === 'SUSPENDED');
  return present<keyof Snapshot>([
    differs(before.name, after.name, (a, b) => a === b || sameName(a, b)) && 'name',
    differs(before.address, after.address, (a, b) => a.kind !== b.kind || a.value === b.value || sameAddress(a, b)) &&
      'address',
    differs(before.status, after.status, equal) && 'status',
    !equal(inForce(before), inForce(after)) && 'registrations',
  ]);
}

/** A registry that reports the entity's end is not just saying "no". */
function dropsRegistration(before: SourceState, now: SourceState): boolean {
  const stands = (key: string): boolean =>
    now.registrations.some((other) => keyOf(other) === key && other.status !== 'ENDED');
  return (
    now.status?.code !== 'ENDED' && before.registrations.some((old) => old.status === 'ACTIVE' && !stands(keyOf(old)))
  );
}

/** What a source leaves out this time is remembered, so that it can be compared when it comes back. */
function carriedOn(before: SourceState | undefined, now: SourceState): SourceState {
  if (!before || now.withdrawn) return now;
  const gone = before.registrations.filter((old) => !now.registrations.some((other) => keyOf(other) === keyOf(old)));
  return {
    ...now,
    rank: Math.min(now.rank, before.rank),
    name: now.name ?? before.name,
    address: now.address ?? before.address,
    status: now.status ?? before.status,
    registrations: [...now.registrations, ...gone.map((old) => ({ ...old, status: 'ENDED' as const }))],
  };
}

function freshVerdict(
  {
    findings: {
      sources: [own],
    },
    decision,
  }: Report,
  believed: readonly SourceState[],
): Verdict | null {
  return believed.some(({ subject }) => subject === own?.subject) ? decision.verdict : null;
}

export function nextKnowledge(
  known: Knowledge | null,
  { report }: Verification,
): { knowledge: Knowledge; change: Change | null } {
  const { verdict: oldVerdict = null, sources: old = [], doubts = [] } = known ?? {};
  const { findings } = report;
  const was = ({ subject }: { subject: string }): SourceState | undefined =>
    old.find((source) => source.subject === subject);
  const answers = findings.sources
    .filter(answeredInFull)
    .map((source) => ({ source, state: stateOf(findings, source) }));
  const doubted = answers.filter(({ source, state }) => {
    const before = was(state);
    return (
      before && dropsRegistration(before, state) && !(doubts.includes(state.subject) && source.origin === 'REGISTRY')
    );
  });
  const believed = answers
    .filter((answer) => !doubted.includes(answer))
    .map(({ state }) => carriedOn(was(state), state));
  const isBelieved = (subject: string): boolean => believed.some((source) => source.subject === subject);
  // After a check that reached everything, a source that was not asked no longer belongs to the entity.
  const isDropped = (subject: string): boolean =>
    findings.complete && !findings.sources.some((source) => source.subject === subject);
  const sources = [...believed, ...old.filter(({ subject }) => !isBelieved(subject) && !isDropped(subject))];
  const verdict = freshVerdict(report, believed) ?? oldVerdict;
  const stillDoubted = doubts.filter((subject) => !isBelieved(subject) && !isDropped(subject));
  const knowledge = {
    verdict,
    sources,
    doubts: uniqueBy([...stillDoubted, ...doubted.map(({ state }) => state.subject)]),
  };

  // Only sources known both times are compared: one that answers for the first time brings news, but no change.
  const after = sources.filter(was);
  const before = after.flatMap((source) =>
    present([was(source)]).map((state) => (source.withdrawn ? { ...state, name: null, address: null } : state)),
  );
  const changed = present<keyof Snapshot>([
    oldVerdict !== null && verdict !== oldVerdict && 'verdict',
    ...differences(factsOf(before), factsOf(after)),
  ]);
  return {
    knowledge,
    change:
      changed.length > 0
        ? { changed, before: snapshotOf(oldVerdict, before), after: snapshotOf(verdict, after) }
        : null,
  };
}
