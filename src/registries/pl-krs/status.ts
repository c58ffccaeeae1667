// The register has no status field. Proceedings show in section 6 and at the end of the name.
import { present } from '../../engine/lists.js';
import { isClosed } from '../../engine/record.js';
import { type Day, earliest } from '../../engine/time.js';
import { pastDay } from '../kit/periods.js';
import type { Qualifier } from '../kit/qualifiers.js';
import { dottedDay } from '../kit/read.js';
import type { Status } from '../kit/statuses.js';
import type { Extract } from './wire.js';

/** The gravest first, each with its keys in section 6 and its mark on the name. */
const PROCEEDINGS: [qualifier: Qualifier, value: string, keys: RegExp, mark: RegExp][] = [
  ['bankrupt', 'W UPADŁOŚCI', /^postepowanieUpadlosciowe/, / W UPADŁOŚCI( LIKWIDACYJNEJ| UKŁADOWEJ)?\W*$/],
  ['liquidating', 'W LIKWIDACJI', /^likwidacja/, / W LIKWIDACJI\W*$/],
  ['restructuring', 'W RESTRUKTURYZACJI', /^postepowanie(Restr|Naprawcze|Ukladowe)/, / W RESTRUKTURYZACJI\W*$/],
];

const ENDING = /^(opisZakonczenia|zakonczenie|uchylenieLikwidacji)/;

/** The texts that stand somewhere under a key. Empty parts have none, however deeply their headings nest. */
export function textsUnder(node: unknown, key: RegExp, inside = false): string[] {
  if (typeof node === 'string') return present([inside && node.trim()]);
  if (typeof node !== 'object' || node === null) return [];
  return Object.entries(node).flatMap(([name, part]) =>
    name.startsWith('nrWpisu') ? [] : textsUnder(part, key, inside || key.test(name)),
  );
}

function inForce(node: unknown): unknown {
  if (typeof node !== 'object' || node === null) return node;
  if (Array.isArray(node)) return node.map(inForce);
  if ('nrWpisuWykr' in node && node.nrWpisuWykr) return null;
  return Object.fromEntries(Object.entries(node).map(([name, part]) => [name, inForce(part)]));
}

const has = (node: unknown, key: RegExp): boolean => textsUnder(node, key).length > 0;

function casesOf({ section6 }: Extract, keys: RegExp): unknown[] {
  return Object.entries(section6)
    .flatMap(([name, cases]) => (keys.test(name) ? [inForce(cases)].flat() : []))
    .filter((entry) => textsUnder(entry, /^/, true).length > 0);
}

function firstDay(cases: unknown[], key: RegExp): Day | null {
  return earliest(textsUnder(cases, key).map(dottedDay));
}

function proceedings(extract: Extract, today: Day): Status[] {
  const name = extract.names.findLast((version) => !isClosed(version));
  return PROCEEDINGS.flatMap(([qualifier, value, keys, mark]) => {
    const open = casesOf(extract, keys).filter((entry) => !has(entry, ENDING));
    const marked = mark.test(name?.value?.toUpperCase() ?? '');
    if (open.length === 0 && !marked) return [];
    const since = pastDay(firstDay(open, /^data(NadaniaKlauzuli.*)?$/) ?? (marked ? name?.since : null), today);
    return [{ code: 'RESTRICTED', qualifiers: [qualifier], value, since }];
  });
}

/** For an entity that is still on the register. */
export function statusesOf(extract: Extract, today: Day): Status[] {
  const [gravest, ...others] = proceedings(extract, today);
  if (gravest) {
    // The case that led to the present one, such as a restructuring before a bankruptcy, may never be marked as ended.
    const earlier = others.filter(({ since }) => since && since < (gravest.since ?? ''));
    return [gravest, ...earlier.map((status) => ({ ...status, until: gravest.since }))];
  }
  // A liquidation that was called off leaves its dissolution on record.
  if (casesOf(extract, /^rozwiazanie/).length > 0 && casesOf(extract, /^likwidacja/).length === 0) {
    return [{ code: 'RESTRICTED', qualifiers: ['liquidating'], value: 'ROZWIĄZANIE' }];
  }
  const suspensions = casesOf(extract, /^zawieszenie/).filter(
    (entry) => has(entry, /^dataZawieszenia/) && !has(entry, /^dataWznowienia/),
  );
  if (suspensions.length === 0) return [{ code: 'ACTIVE' }];
  const since = firstDay(suspensions, /^dataZawieszenia/);
  return [{ code: 'DORMANT', qualifiers: ['suspended'], value: 'ZAWIESZENIE', since }];
}
