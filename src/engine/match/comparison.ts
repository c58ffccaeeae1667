export interface Comparison {
  level: 'SAME' | 'CLOSE' | 'DIFFERENT';
  /** From 0 to 1. The levels do not overlap, so sorting by score also sorts by level. */
  score: number;
}

const BANDS = { SAME: [0.95, 1], CLOSE: [0.7, 0.94], DIFFERENT: [0, 0.69] } as const;

/** `strength`, from 0 to 1, places the score within its level. */
export function comparison(level: Comparison['level'], strength: number): Comparison {
  const [least, most] = BANDS[level];
  return { level, score: Math.round((least + (most - least) * strength) * 1000) / 1000 };
}
