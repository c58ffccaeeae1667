// Companies have a history of statuses. Other bodies have only their periods of life, and a summary for today.
import { present } from '../../engine/lists.js';
import { covers, type Period, type StatusCode } from '../../engine/record.js';
import { type Day, earliest } from '../../engine/time.js';
import { joined } from '../kit/periods.js';
import { type Meaning, meaningOf, type Status, statusMeaning } from '../kit/statuses.js';
import type { Company } from './wire.js';

/** By how the text starts, in capitals and without spaces. The first that fits counts. */
const STATES: [start: RegExp, ...Meaning][] = [
  [/^NORMAL/, 'ACTIVE'],
  [/^AKTIV/, 'ACTIVE'],
  [/^UNDERKONKURS/, 'RESTRICTED', 'bankrupt'],
  [/^UNDERFRIVILLIGLIKVIDATION/, 'RESTRICTED', 'liquidating'],
  [/^UNDERREKONSTRUKTION/, 'RESTRICTED', 'restructuring'],
  [/^UNDERTVANGSOPLØSNING/, 'RESTRICTED', 'compulsory-winding-up'],
  [/^UNDERREASSUM/, 'RESTRICTED', 'reopened'],
  [/^UDENRETSVIRKNING/, 'RESTRICTED', 'without-legal-effect'],
  [/^OPLØSTEFTERKONKURS/, 'ENDED', 'bankrupt'],
  [/^OPLØSTEFTERFUSION/, 'ENDED', 'merged'],
  [/^OPLØSTEFTERSPALTNING/, 'ENDED', 'demerged'],
  [/^OPLØSTEFTERFRIVILLIGLIKVIDATION/, 'ENDED', 'liquidated'],
  [/^OPLØST/, 'ENDED', 'dissolved'],
  [/^TVANGSOPLØST/, 'ENDED', 'struck-off'],
  [/^SLETTET/, 'ENDED', 'deleted'],
  [/^OPHØRT/, 'ENDED', 'closed'],
];

function statusOf(value: string): Status {
  const plain = value.toUpperCase().replace(/[\s_]/g, '').replaceAll('OE', 'Ø');
  return statusMeaning(meaningOf(STATES, plain), value);
}

/** A business that was closed can be started again under its number. */
export function livesOf({ livsforloeb }: Company): Period[] {
  return joined(livsforloeb.map(({ periode }) => periode));
}

function fromLives(lives: Period[], summary: Status | null): Status[] {
  const worded = (code: StatusCode): Status => (summary?.code === code ? summary : { code });
  return lives.flatMap((life, at) =>
    present([
      { ...worded('ACTIVE'), ...life },
      life.until && { ...worded('ENDED'), since: life.until, until: lives[at + 1]?.since },
    ]),
  );
}

function datedStatuses(company: Company, summary: Status | null): Status[] {
  const lives = livesOf(company);
  const history = joined(
    company.virksomhedsstatus.map(({ status, periode }) => status && { ...statusOf(status), ...periode }),
  );
  const last = history.at(-1);
  if (!last) return fromLives(lives, summary);
  const earlier = history.slice(0, -1);
  const end = lives.at(-1)?.until;
  if (last.code === 'ENDED') {
    // The register closes the last status too, on the day of the end.
    const revived = lives.length > 0 && !end;
    return [...earlier, revived ? last : { ...last, until: null }];
  }
  if (!end) return history;
  return [...earlier, { ...last, until: earliest([last.until, end]) }, ...fromLives(lives, summary).slice(-1)];
}

export function statusesOf(company: Company, today: Day): Status[] {
  const { sammensatStatus } = company.virksomhedMetadata;
  const summary = sammensatStatus ? statusOf(sammensatStatus) : null;
  const dated = datedStatuses(company, summary).map((status, at) =>
    at === 0 && status.code === 'ACTIVE' && (status.since ?? '') <= today ? { ...status, since: null } : status,
  );
  const holding = dated.findLast((status) => covers(status, today));
  if (!summary || !holding) return present([...dated, summary]);
  // Trouble in the summary that no dated status shows, now or as still to come, is believed without a date.
  const shown = dated.some(({ code, until }) => code === summary.code && (!until || until > today));
  if (shown || holding.code === 'ENDED' || summary.code === 'ACTIVE' || summary.code === 'UNKNOWN') return dated;
  return [...dated.map((status) => (status === holding ? { ...status, until: null, former: true } : status)), summary];
}
