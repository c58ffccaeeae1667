// Turns the dated lists of registers that keep history into claims.
import { type Absent, present, sortedBy, uniqueBy } from '../../engine/lists.js';
import { isClosed, type Period, type RegistrationClaim, type StatusClaim } from '../../engine/record.js';
import { addDays, type Day, latest } from '../../engine/time.js';

/** The `until` of a period whose last day is given. */
export function dayAfter(lastDay: Day | null | undefined): Day | null {
  return lastDay ? addDays(lastDay, 1) : null;
}

/** Oldest first. Periods of one value that touch or overlap become one, and those that last no day are dropped. */
export function joined<Claim extends Period>(
  claims: readonly (Claim | Absent)[],
  keyOf: (claim: Claim) => unknown,
): Claim[] {
  const lasting = present(claims).filter(({ since, until }) => !since || !until || since < until);
  const runs: Claim[] = [];
  for (const claim of sortedBy(lasting, ({ since }) => since ?? '')) {
    const run = runs.findLast((earlier) => keyOf(earlier) === keyOf(claim));
    if (!run || run.former || claim.former || (run.until && run.until < (claim.since ?? ''))) runs.push({ ...claim });
    else run.until = run.until && claim.until ? latest([run.until, claim.until]) : null;
  }
  return runs;
}

/** The history from a further call, if it leads up to the deciding reply's value. Otherwise only its closed part. */
export function withPast<Claim extends Period & { value: string }>(
  current: Claim | Absent,
  past: readonly (Claim | Absent)[],
  ended = false,
): Claim[] {
  const history = joined(past, ({ value }) => value);
  const last = history.at(-1);
  if (!current || (last?.value === current.value && (ended || !isClosed(last)))) return history;
  return [...history.filter(isClosed), current];
}

/** For a registration whose last day may be still to come. */
export function standingOn(today: Day, { since, until, former }: Period): Partial<RegistrationClaim> {
  return { since, until, status: (until ? until <= today : former) ? 'ENDED' : 'ACTIVE' };
}

export function restricted(qualifier: string, more: Partial<StatusClaim>): StatusClaim {
  return { code: 'RESTRICTED', qualifiers: [qualifier], ...more };
}

export interface Phases {
  end: StatusClaim | Absent;
  /** The gravest first. They may overlap. */
  troubles: readonly (StatusClaim | Absent)[];
  /** What holds when nothing else does. */
  usual: StatusClaim;
  /** Whether the register shows that the usual status held in the past, and not only that it holds today. */
  showsPast: boolean;
}

/** One status for each stretch of time. */
export function statusHistory({ end, troubles, usual, showsPast }: Phases, today: Day): StatusClaim[] {
  const phases = present([end, ...troubles]);
  const days = uniqueBy(present(phases.flatMap(({ since, until }) => [since, until]))).sort();
  const stretches = [null, ...days].map((since, i) => {
    const holds = (phase: Period): boolean =>
      (phase.since ?? '') <= (since ?? '') && (!phase.until || (since ?? '') < phase.until);
    return { phase: phases.find(holds) ?? usual, since, until: days[i] ?? null };
  });
  const runs = joined(stretches, ({ phase }) => JSON.stringify([phase.code, phase.qualifiers, phase.value]));
  return runs.flatMap(({ phase, since, until }, i): StatusClaim[] => {
    if (phase === usual) return showsPast || !until || today < until ? [{ ...phase, since, until }] : [];
    if (phase.since) return [{ ...phase, since, until }];
    // What is undated takes no start from the gaps between dated phases.
    return runs.findLastIndex((run) => run.phase === phase) === i ? [{ ...phase, until }] : [];
  });
}
