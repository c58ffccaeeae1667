import { type FormSpan, formSpans, nameWords } from './forms.js';
import { joined, synonyms, withDigraphs, wordSet } from './text.js';

/** One way to divide a name into its own words and its legal form. */
export interface Reading {
  words: string[];
  /** The words, whatever their spacing. */
  key: string;
  /** What the form's spelling can stand for. Empty when this reading has no form. */
  forms: string[];
  /** The form stood between the words, and a `|` keeps its place. */
  formInside?: boolean;
}

export interface ParsedName {
  /** The likeliest first. None when the name is nothing but legal-form words. */
  readings: Reading[];
  /** The whole name, form included, in each way to write its accents. */
  spellings: string[];
}

// Forms that also end names as ordinary words: `Bath Spa Ltd`, `Acme Corporation plc`.
const ALSO_WORDS = wordSet('co corp spa sam ulc is ad');
// At the start of a name these are words or initials: `BT Sport`, `Sam Smith`, `Co-op`.
const NEVER_FIRST = wordSet('bt cic cio clg co corp dac eg ek ev hb hf inc is ky lp na psa sam ulc');
const SHORTENED = synonyms('co company, corp corporation');
// Other short abbreviations can be a name in front of another form, as in `SAS AB`.
const NEVER_NAMES = wordSet('co inc llc llp ltd plc pty');

function reading(words: string[], forms: string[] = []): Reading {
  const shortened = words.map((word) => SHORTENED.get(word) ?? word);
  return { words: shortened, key: joined(shortened), forms };
}

function shared(a: readonly string[], b: readonly string[]): string[] {
  return a.filter((form) => b.includes(form));
}

function isOnlyForms(words: string[], spans: FormSpan[]): boolean {
  if (!words.every((_, at) => spans.some(({ start, end }) => start <= at && at < end))) return false;
  const [first = ''] = words;
  const head = spans.find(({ start, end }) => start === 0 && end === 1);
  const tail = spans.find(({ start, end }) => start <= 1 && end === words.length);
  const isInitials = first.length <= 3 && !NEVER_NAMES.has(first);
  return !(isInitials && head && tail?.start === 1 && shared(head.forms, tail.forms).length === 0);
}

export function readingsOf(words: string[]): Reading[] {
  const spans = formSpans(words);
  if (isOnlyForms(words, spans)) return [];
  const heads = spans
    .filter(
      ({ start, end, forms }) => start === 0 && end < words.length && !forms.some((form) => NEVER_FIRST.has(form)),
    )
    .reverse();
  const tails = spans.filter(({ start, end }) => start > 0 && end === words.length);
  const readings = tails.flatMap((tail) => {
    const before = spans.filter(({ end, forms }) => end <= tail.start && shared(forms, tail.forms).length > 0);
    const head = before.findLast(({ start }) => start === 0);
    const repeat = before.find(({ end }) => end === tail.start);
    // `AB X (publ)` has its form in two parts.
    const parted = tail.forms.includes('publ') ? heads : [];
    return [
      ...parted.map(({ end, forms }) => reading(words.slice(end, tail.start), forms)),
      reading(words.slice(head?.end ?? 0, repeat?.start ?? tail.start), tail.forms),
      reading(words.slice(0, tail.start), tail.forms),
    ];
  });
  if (tails[0]?.forms.some((form) => ALSO_WORDS.has(form)) ?? true) {
    readings.push(...heads.map(({ end, forms }) => reading(words.slice(end), forms)), reading(words));
  }
  // A form in the middle may be written another way, but is too often a plain word to be left out.
  const middle = spans.filter(({ start, end }) => start > 0 && end < words.length).slice(0, 4);
  for (const { start, end, forms } of middle) {
    readings.push({ ...reading(words.toSpliced(start, end - start, '|'), forms), formInside: true });
  }
  return readings.filter(({ key }) => key !== '');
}

export function parseName(name: string): ParsedName {
  const variants = [...new Set([name.toLowerCase(), withDigraphs(name)])].map(nameWords);
  return { readings: variants.flatMap(readingsOf), spellings: variants.map(joined) };
}

/** False only when both have a legal form and it is not the same one. */
export function formsAgree(a: Reading, b: Reading): boolean {
  return a.forms.length === 0 || b.forms.length === 0 || shared(a.forms, b.forms).length > 0;
}
