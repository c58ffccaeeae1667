// Made-up companies, what is true of each, and which answers about them are wrong.
import { isDeepStrictEqual } from 'node:util';

/** How long the product is told to keep an answer. It is short, so that stale answers come into play. */
export const FRESH_SECONDS = 3;
/** How long a reply may take to be read on a busy machine. */
const SLACK_MS = 10_000;

function orgnr(dice) {
  const body = String(dice.between(80_000_000, 99_999_999));
  const check = (11 - ([3, 2, 7, 6, 5, 4, 3, 2].reduce((sum, weight, i) => sum + weight * body[i], 0) % 11)) % 11;
  return check === 10 ? orgnr(dice) : body + check;
}

const pair = (number) => String(number).padStart(2, '0');
const belgian = (body) => `BE0${body}${pair(97 - (body % 97))}`;
const luxembourgish = (body) => `LU${body}${pair(body % 89)}`;

/** For each registry: the verdict on a company in each state, and a new number. */
const REGISTRIES = {
  'no-brreg': {
    verdicts: { trading: 'VALID', exempt: 'NOT_REGISTERED', bankrupt: 'REVIEW', absent: 'NOT_REGISTERED' },
    number: (dice) => `NO${orgnr(dice)}MVA`,
  },
  'eu-vies': {
    verdicts: { trading: 'VALID', absent: 'NOT_REGISTERED' },
    number: (dice) =>
      dice.chance(0.5) ? belgian(dice.between(4_000_000, 8_999_999)) : luxembourgish(dice.between(100_000, 999_999)),
  },
};

export function createTruth(dice) {
  const companies = new Map();
  /** `answers` is how often its registry answers about it before the faults end. */
  function found({ state, answers = Number.POSITIVE_INFINITY } = {}) {
    const registry = dice.pick(Object.keys(REGISTRIES));
    const { verdicts, number } = REGISTRIES[registry];
    const id = number(dice);
    if (companies.has(id)) return found({ state, answers });
    const its = state ?? dice.pick(['trading', ...Object.keys(verdicts)]);
    const names = [`SOAK ${companies.size} TRADING`];
    companies.set(id, { id, state: its, verdict: verdicts[its], names, answers, answeredAt: [] });
    return companies.get(id);
  }
  const many = (count, traits) => Array.from({ length: count }, () => found(traits));
  const population = [...many(160), ...many(20, { answers: 0 }), ...many(20, { state: 'trading', answers: 1 })];
  return { companies, population, found };
}

/** Why a verification is wrong, or null. `askedAt` is known only for those that a caller waited for. */
export function whyWrong({ companies }, verification, askedAt) {
  const { input, checkedAt, outcome, issues, decision, entity } = verification;
  const { verdict } = decision;
  const company = companies.get(input.value);
  if (!company) return 'it is about a number that nobody asked about';
  const isRefusal = verdict === 'UNCHECKED' && /quota/.test(decision.message);
  if (verdict === 'UNAVAILABLE' || isRefusal) return outcome === 'UNKNOWN' ? null : `${verdict}, but ${outcome}`;

  const lastAnswer = company.answeredAt.findLast((at) => at <= Date.parse(checkedAt));
  if (!lastAnswer) return `${verdict}, though the registry had never answered`;
  const isStale = issues.includes('STALE_ONLY');
  const isRegistered = company.verdict !== 'NOT_REGISTERED';
  const expected = [isStale ? 'REVIEW' : company.verdict, isRegistered ? 'CONFIRMED' : 'UNCONFIRMED'];
  if (!isDeepStrictEqual([verdict, outcome], expected))
    return `${verdict} and ${outcome}, not ${expected.join(' and ')}`;
  if (isStale && !isRegistered) return 'it rests on a stale "no"';
  if (!isStale && askedAt - lastAnswer > FRESH_SECONDS * 1000 + SLACK_MS) return 'an old answer passes for a fresh one';
  if (isRegistered && !company.names.includes(entity?.name?.value)) return `the name is ${entity?.name?.value}`;
  return null;
}
