import { type Absent, present, sortedBy } from '../../engine/lists.js';
import type { Period } from '../../engine/record.js';

const valueKey = ({ since, until, former, ...value }: Period): string => JSON.stringify(value);

/** Oldest first, with neighbouring periods of one value as one claim, and without those that cover no whole day. */
export function joined<Claim extends Period>(claims: readonly (Claim | Absent)[]): Claim[] {
  const lasting = present(claims).filter(({ since, until }) => !since || !until || since < until);
  const runs: Claim[] = [];
  for (const claim of sortedBy(lasting, ({ since }) => since ?? '')) {
    const at = runs.findIndex((run) => run.until && run.until === claim.since && valueKey(run) === valueKey(claim));
    if (at === -1) runs.push(claim);
    else runs[at] = { ...claim, since: runs[at]?.since };
  }
  return runs;
}
