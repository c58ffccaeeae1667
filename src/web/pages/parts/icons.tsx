import type { Html } from '../context.js';

const RING = 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18';

const PATHS = {
  yes: `${RING}M8 12.5l3 3 5-6.5`,
  no: `${RING}M9 9l6 6m0-6-6 6`,
  ended: 'M3.5 4.5h17v4h-17zm1.5 4v11h14v-11m-9 4h4',
  typo: 'M4 20l1-4.5L16.5 4 20 7.5 8.5 19zM14 6.5l3.5 3.5',
  warning: 'M12 4 2.5 20h19zm0 6v4.5m0 2.7v.1',
  clock: `${RING}M12 7.5V12l3 2`,
  dash: `${RING}M8 12h8`,
  info: `${RING}M12 11v5.5m0-8.6V8`,
  file: 'M6 3h8l4.5 4.5V21H6zm7.5 0v5h5M9 13h6.5M9 16.5h6.5',
  code: 'm8.5 7-5 5 5 5m7-10 5 5-5 5',
  again: 'M19.5 12a7.5 7.5 0 1 1-2.5-5.6L19.5 9m0-5v5h-5',
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): Html {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
