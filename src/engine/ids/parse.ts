import { badInput } from '../errors.js';
import { withoutSeparators } from './define.js';
import type { Flaw, IdType } from './id-type.js';
import type { Hints, ParsedId, Syntax } from './parsed-id.js';
import { clean, isScientificNotation, withoutDecimals } from './parsing/clean.js';
import { checkHints } from './parsing/hints.js';
import { type Inference, infer, readAs } from './parsing/infer.js';
import { typesWithPrefix } from './parsing/prefixes.js';
import { bestOf, candidatesOf } from './parsing/rank.js';
import type { Attempt } from './parsing/repairs.js';
import { typesOf } from './parsing/scope.js';
import { type Split, split } from './parsing/split.js';

const MAX_LENGTH = 200;

const ROUNDED_BY_SPREADSHEET: Flaw = {
  problem: 'FORMAT',
  message:
    'A spreadsheet has turned this number into scientific notation, which loses digits. ' +
    'Format the column as text and enter the number again.',
};

function syntaxOf(type: IdType | null, flaw: Flaw | null): Syntax {
  const method = type?.checksum ? 'SYNTACTIC' : 'SIMPLE';
  return { valid: flaw === null, method, problem: flaw?.problem ?? null, message: flaw?.message ?? null };
}

/** Most inputs are VAT numbers with their prefix, right or with a slip of a digit, and need no more than their check. */
function parsePlain(raw: string, hinted: IdType | null, country: string | null): ParsedId | null {
  const value = /^[A-Z\d]*$/.test(raw) ? raw : raw.replace(/[ -]/g, '').toUpperCase();
  const types = hinted ? [hinted] : typesWithPrefix(value.slice(0, 2), country);
  const [type] = types;
  if (!type?.prefix || types.length > 1) return null;
  const flaw = type.check(value);
  // Any other flaw may be one that can be mended, or a sign of another type.
  if (flaw) return flaw.problem === 'CHECKSUM' && value === raw ? malformed(raw, value, type, flaw) : null;
  const display = type.display(value);
  const candidates = [{ type: type.id, value, display, confidence: 1 }];
  return {
    input: { raw, value, display, type: type.id, repairs: [], candidates },
    syntax: syntaxOf(type, null),
    readings: [{ id: { type: type.id, value }, repairs: [] }],
  };
}

function malformed(raw: string, value: string, type: IdType | null, flaw: Flaw, repairs: string[] = []): ParsedId {
  return {
    input: { raw, value, display: value, type: type?.id ?? null, repairs, candidates: [] },
    syntax: syntaxOf(type, flaw),
    readings: [],
  };
}

function nothingFits(country: string | null): Flaw {
  const message =
    country && typesOf(country).length === 0
      ? `No national ID type is known for ${country}. Expected an LEI, or a VAT number with its country prefix.`
      : 'This is no valid VAT number, company number or LEI of a known type. ' +
        'Look for a typing mistake, or give its country or prefix to learn what is wrong.';
  return { problem: 'FORMAT', message };
}

function readWithType(type: IdType, { cuts }: Split): Inference {
  const reading = readAs(type, cuts);
  return reading.flaw ? { fits: [], nearest: reading } : { fits: [reading], nearest: null };
}

/** Keeps a type from putting its prefix in front of another country's. */
function malformedValue({ type, value, cut }: Attempt, { prefix }: Split): string {
  return prefix && !typesWithPrefix(prefix, type.country).includes(type) ? withoutSeparators(cut.text) : value;
}

/** Reads an ID as a person typed it. Throws only for an empty or overlong ID, or a hint that makes no sense. */
export function parseId(raw: string, hints: Hints = {}): ParsedId {
  if (raw.length > MAX_LENGTH) throw badInput(`The ID has ${raw.length} characters. Expected at most ${MAX_LENGTH}.`);
  const { type, country } = checkHints(hints);
  const plain = parsePlain(raw, type, country);
  if (plain) return plain;

  const cleaned = clean(raw, country);
  if (cleaned === '') throw badInput('The ID is empty. Expected a VAT number, a company number or an LEI.');
  if (isScientificNotation(cleaned)) return malformed(raw, cleaned, type, ROUNDED_BY_SPREADSHEET);

  const text = withoutDecimals(cleaned);
  const repairsOf = ({ repairs }: Attempt): string[] => (text === cleaned ? repairs : ['decimal-zero', ...repairs]);
  const parts = split(text);
  const { fits, nearest } = type ? readWithType(type, parts) : infer(parts, country);
  if (nearest?.flaw)
    return malformed(raw, malformedValue(nearest, parts), nearest.type, nearest.flaw, repairsOf(nearest));

  const best = bestOf(fits);
  const [first] = best;
  if (!first)
    return malformed(raw, withoutSeparators(parts.cuts.at(-1)?.text ?? '') || text, null, nothingFits(country));

  const clear = best.length === 1;
  const value = best.every((fit) => fit.value === first.value) ? first.value : withoutSeparators(first.cut.text);
  return {
    input: {
      raw,
      value,
      display: clear ? first.type.display(value) : value,
      type: clear ? first.type.id : null,
      repairs: repairsOf(first).filter((repair) => best.every((fit) => repairsOf(fit).includes(repair))),
      candidates: candidatesOf(best, fits),
    },
    syntax: syntaxOf(first.type, null),
    readings: best.map((fit) => ({ id: { type: fit.type.id, value: fit.value }, repairs: repairsOf(fit) })),
  };
}
