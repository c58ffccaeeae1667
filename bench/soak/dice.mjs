import { createHash } from 'node:crypto';

/** Each part of the soak has dice of its own, so that its draws do not depend on how the others are timed. */
export function diceFor(seed, part) {
  let draws = 0;
  const next = () => createHash('sha256').update(`${seed} ${part} ${draws++}`).digest().readUInt32BE() / 2 ** 32;
  const between = (least, most) => least + Math.floor(next() * (most - least + 1));
  return {
    between,
    chance: (share) => next() < share,
    pick: (items) => items[between(0, items.length - 1)],
    shuffled: (items) =>
      items
        .map((item) => [next(), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
  };
}
