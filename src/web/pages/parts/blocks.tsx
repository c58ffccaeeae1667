// The boxes that pages are made of.
import type { Child } from 'hono/jsx';
import type { Absent } from '../../../engine/lists.js';
import type { Html } from '../context.js';
import type { Tone } from './badges.js';
import { Icon, type IconName } from './icons.js';

interface CardProps {
  title: string;
  note?: Child;
  /** Stands beside the title. */
  aside?: Child;
  id?: string;
  children: Child;
}

export function Card({ title, note, aside, id, children }: CardProps): Html {
  return (
    <section class="card stack" id={id}>
      <header class="split">
        <div>
          <h2>{title}</h2>
          {note && <p class="muted">{note}</p>}
        </div>
        {aside}
      </header>
      {children}
    </section>
  );
}

const NOTICE_ICONS: Partial<Record<Tone, IconName>> = { good: 'yes', warn: 'warning', bad: 'warning' };

export function Notice({ tone, id, children }: { tone: Tone; id?: string; children: Child }): Html {
  return (
    <div class={`notice ${tone}`} id={id} role={tone === 'bad' ? 'alert' : 'status'}>
      <Icon name={NOTICE_ICONS[tone] ?? 'info'} />
      <div>{children}</div>
    </div>
  );
}

export function Empty({ title, children }: { title: string; children?: Child }): Html {
  return (
    <div class="empty">
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}

export function Stat({ label, value, children }: { label: string; value: Child; children?: Child }): Html {
  return (
    <div class="card stat">
      <h2>{label}</h2>
      <p class="value">{value}</p>
      <div class="muted">{children}</div>
    </div>
  );
}

export function Facts({ rows }: { rows: readonly (readonly [string, Child] | Absent)[] }): Html {
  return (
    <dl class="facts">
      {rows.map(
        (row) =>
          row && (
            <div>
              <dt>{row[0]}</dt>
              <dd>{row[1]}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** Each link is a label and its target, and is left out where there is none. */
export function Pager({ links, note }: { links: Record<string, string | Absent>; note?: string }): Html | null {
  if (!Object.values(links).some(Boolean)) return null;
  return (
    <nav class="split" aria-label="Pages">
      <span class="muted">{note}</span>
      <span class="row">
        {Object.entries(links).map(
          ([label, href]) =>
            href && (
              <a class="button quiet" href={href}>
                {label}
              </a>
            ),
        )}
      </span>
    </nav>
  );
}
