// The box at the head of a result, for a verdict or a search.
import type { Child } from 'hono/jsx';
import { type Absent, present } from '../../../engine/lists.js';
import type { Html } from '../context.js';
import type { Tone } from '../parts/badges.js';
import { Icon, type IconName } from '../parts/icons.js';

interface BannerProps {
  tone: Tone;
  icon: IconName;
  title: string;
  /** What was asked, and when. */
  particulars: (string | Absent)[];
  actions: Child;
  children: Child;
}

export function Banner({ tone, icon, title, particulars, actions, children }: BannerProps): Html {
  return (
    <section class={`verdict ${tone}`} aria-label="Result">
      <Icon name={icon} />
      <div>
        <h2>{title}</h2>
        {children}
        <ul class="particulars">
          {present(particulars).map((text) => (
            <li>{text}</li>
          ))}
        </ul>
      </div>
      <div class="row">{actions}</div>
    </section>
  );
}

export function BannerLink({ href, icon, children }: { href: string; icon: IconName; children: Child }): Html {
  return (
    <a class="button quiet" href={href}>
      <Icon name={icon} />
      {children}
    </a>
  );
}
