import { sortedBy } from '../lists.js';
import type { Answer, Sighting } from '../registry.js';

/** The answer, together with the states that earlier answers to the same question showed. */
export function withHistory(answer: Answer, previous: readonly Answer[]): Answer {
  const known = sortedBy(
    previous.flatMap((earlier) => [...earlier.earlier, earlier]),
    ({ observedAt }) => observedAt,
  );
  const states: Sighting[] = [];
  for (const { record, firstObservedAt, observedAt, raw } of [...known, answer]) {
    const last = states.at(-1);
    if (last && JSON.stringify(last.record) === JSON.stringify(record)) {
      states[states.length - 1] = { record, firstObservedAt: last.firstObservedAt, observedAt, raw };
    } else {
      // Two accounts' answers can interleave. A state is then known only from after the one before it.
      const overlaps = last && firstObservedAt < last.observedAt;
      states.push({ record, firstObservedAt: overlaps ? observedAt : firstObservedAt, observedAt, raw });
    }
  }
  const current = states.pop();
  return { ...answer, firstObservedAt: current?.firstObservedAt ?? answer.observedAt, earlier: states };
}
