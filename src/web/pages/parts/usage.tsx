import type { Usage } from '../../../accounts/accounts.js';
import type { Day } from '../../../engine/time.js';
import type { Counts } from '../../../store/reporting.js';
import type { Html } from '../context.js';
import type { Tone } from './badges.js';
import { Card, Stat } from './blocks.js';
import { counted, figure, percent } from './format.js';

export function Bar({ share, tone, label }: { share: number; tone: Tone; label: string }): Html {
  return (
    <svg class={`bar ${tone}`} role="img" aria-label={label}>
      <rect width={percent(share)} height="100%" />
    </svg>
  );
}

export function QuotaBar({ usage: { used, quota } }: { usage: Usage }): Html {
  if (quota === null) return <span class="muted">No quota</span>;
  const whole = quota === 0 ? 100 : Math.floor((100 * used) / quota);
  const tone = whole >= 90 ? 'bad' : whole >= 70 ? 'warn' : 'info';
  return (
    <div class="quota">
      <Bar
        share={whole < 100 ? used / quota : 1}
        tone={tone}
        label={`${figure(used)} of ${figure(quota)} checks used`}
      />
      <small>
        {figure(whole)}% of {figure(quota)}
      </small>
    </div>
  );
}

export function UsageStat({ usage }: { usage: Usage }): Html {
  return (
    <Stat label="Live checks this month" value={figure(usage.used)}>
      <QuotaBar usage={usage} />
      {usage.overage > 0 && <p>{figure(usage.overage)} over the quota</p>}
    </Stat>
  );
}

/** A round number a little above `most`, whose half is whole too. */
function roundCeiling(most: number): number {
  const step = 2 * 10 ** Math.floor(Math.log10(Math.max(most / 2, 1)));
  return Math.max(Math.ceil(most / step), 1) * step;
}

type DayCounts = Counts & { day: Day };

function Column({ counts, place, of, top }: { counts: DayCounts; place: number; of: number; top: number }): Html {
  const { day, live, test } = counts;
  const box = { x: percent((place + 0.15) / of), width: percent(0.7 / of) };
  const rise = (count: number): number => count && Math.max(count / top, 0.012);
  return (
    <g>
      <title>{`${day}: ${figure(live)} live, ${figure(test)} test`}</title>
      <rect {...box} class="reach" height="100%" />
      {live + test === 0 && <rect {...box} class="none" y="98.8%" height="1.2%" />}
      {test > 0 && <rect {...box} class="test" y={percent(1 - rise(live) - rise(test))} height={percent(rise(test))} />}
      {live > 0 && <rect {...box} class="live" y={percent(1 - rise(live))} height={percent(rise(live))} />}
    </g>
  );
}

export function UsageChart({ days }: { days: readonly DayCounts[] }): Html {
  const top = roundCeiling(Math.max(...days.map(({ live, test }) => live + test)));
  const total = (kind: keyof Counts): string =>
    counted(
      days.reduce((sum, counts) => sum + counts[kind], 0),
      `${kind} check`,
    );
  const legend = (
    <ul class="legend">
      <li class="live">{total('live')}</li>
      <li class="test">{total('test')}</li>
    </ul>
  );
  return (
    <Card title={`Last ${days.length} days`} aside={legend}>
      <div class="chart">
        <div class="scale" aria-hidden="true">
          {[top, top / 2, 0].map((mark) => (
            <span>{figure(mark)}</span>
          ))}
        </div>
        <svg role="img" aria-label={`Checks by day: ${total('live')} and ${total('test')} in all`}>
          {['0', '50%', '100%'].map((y) => (
            <line x2="100%" y1={y} y2={y} />
          ))}
          {days.map((counts, place) => (
            <Column counts={counts} place={place} of={days.length} top={top} />
          ))}
        </svg>
        <div class="ends">
          <span>{days[0]?.day}</span>
          <span>Today (UTC)</span>
        </div>
      </div>
    </Card>
  );
}
