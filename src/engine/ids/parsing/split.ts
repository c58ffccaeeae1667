// Tells a number from the words around it. Some numbers hold words (`Aachen HRB 11214`) and some labels look like a
// number's letters, so every sensible cut is offered and the types choose.
import { folded } from './clean.js';
import { isLabelWord, type Label, type Meaning, partsOf, readLabel } from './labels.js';
import { isPrefixed } from './prefixes.js';

/** A stretch of the text that may be the number. */
export interface Cut {
  text: string;
  /** Whether words that are no known label were left out. */
  dropsText: boolean;
}

export interface Split {
  /** Longest first. */
  cuts: Cut[];
  /** The two letters of a VAT prefix. */
  prefix: string | null;
  meaning: Meaning | null;
  /** The label's first word, which may be a country: `UK VAT`. */
  firstWord: string | null;
}

interface Word {
  key: string;
  start: number;
  end: number;
}

interface Edge {
  at: number;
  dropsText: boolean;
}

const ALPHABETS = String.raw`\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}`;
const WORD = new RegExp(String.raw`#|&?[${ALPHABETS}][${ALPHABETS}\p{M}&]*|(?:(?![${ALPHABETS}])[\p{L}\p{M}])+`, 'gu');
const ALPHABETIC = new RegExp(`[${ALPHABETS}]`, 'u');
const MOST_EDGES = 7;

function wordsIn(text: string, from: number, to: number): Word[] {
  return Array.from(text.slice(from, to).matchAll(WORD), ({ 0: word, index }) => ({
    key: word === '#' ? word : folded(word),
    start: from + index,
    end: from + index + word.length,
  }));
}

const keysOf = (words: Word[]): string[] => words.map(({ key }) => key);

/** Parts a label from a number's own letters where no space does: `VATGB`, `CIFB`. */
function unglued(word: Word): Word[] {
  const { key, start, end } = word;
  if (key.length !== end - start || isLabelWord(key.slice(-6)) || partsOf(key) || isPrefixed(key, false)) return [word];
  const places = [5, 4, 3, 2, 1].map((rest) => key.length - rest).filter((at) => at >= 3);
  const at =
    places.find((place) => isPrefixed(key.slice(place), false) && isLabelWord(key.slice(0, place))) ??
    places.findLast((place) => partsOf(key.slice(0, place)));
  if (at === undefined) return [word];
  return [
    { key: key.slice(0, at), start, end: start + at },
    { key: key.slice(at), start: start + at, end },
  ];
}

/** One or two unknown letters are part of the number, and so is whatever touches it. */
function standsApart(word: Word, gap: string): boolean {
  return !ALPHABETIC.test(word.key) || /[:,;(]/.test(gap) || (gap !== '' && word.key.length > 2);
}

function startsOf(text: string, words: Word[], { known }: Label, number: number): Edge[] {
  const starts = [{ at: words[0]?.start ?? number, dropsText: false }];
  words.forEach((word, index) => {
    const at = words[index + 1]?.start ?? number;
    const gap = text.slice(word.end, at);
    const isLabel = known[index] && (gap !== '' || word.key !== 'N');
    if (isLabel || standsApart(word, gap)) starts.push({ at, dropsText: !known.slice(0, index + 1).includes(true) });
  });
  return starts.filter((_, index) => index === 0 || index >= starts.length - MOST_EDGES);
}

function endsOf(text: string, words: Word[], { known }: Label, number: number): Edge[] {
  const ends = words.flatMap((word, index) => {
    const at = words[index - 1]?.end ?? number;
    const gap = text.slice(at, word.start);
    const isLabel = known[index] && (word.key.length > 2 || (gap !== '' && words.length > 1));
    return isLabel || standsApart(word, gap) ? [{ at, dropsText: !known.includes(true, index) }] : [];
  });
  return [{ at: words.at(-1)?.end ?? number, dropsText: false }, ...ends.slice(0, MOST_EDGES).reverse()];
}

export function split(text: string): Split {
  const first = text.search(/\d/);
  if (first < 0) return { cuts: [{ text, dropsText: false }], prefix: null, meaning: null, firstWord: null };
  const last = text.search(/\d\D*$/) + 1;

  const written = wordsIn(text, 0, first);
  const head = [...written.slice(0, -1), ...written.slice(-1).flatMap(unglued)];
  const touches = head.at(-1)?.end === first;
  const prefixAt = head.findIndex(({ key }, index) => {
    const letters = keysOf(head.slice(index));
    return (
      key.length > 1 && isPrefixed(letters.join(''), touches && index === head.length - 1) && !letters.some(isLabelWord)
    );
  });
  const prefix = head[prefixAt];
  const before = prefix ? head.slice(0, prefixAt) : head;
  const after = wordsIn(text, last, text.length);
  const [opening, closing] = [readLabel(keysOf(before)), readLabel(keysOf(after))];

  const starts = prefix
    ? [...startsOf(text, before, opening, prefix.start), { at: prefix.start, dropsText: !opening.known.includes(true) }]
    : startsOf(text, before, opening, first);
  const ends = endsOf(text, after, closing, last);
  const cuts = starts
    .filter(({ at }, index) => at !== starts[index - 1]?.at)
    .flatMap((start) =>
      ends.map((end) => ({ text: text.slice(start.at, end.at), dropsText: start.dropsText || end.dropsText })),
    );
  const closingDecides = closing.meaning?.kind === 'vat' || closing.meaning?.kind === 'scheme';
  return {
    cuts,
    prefix: prefix?.key.slice(0, 2) ?? null,
    meaning: closingDecides ? closing.meaning : (opening.meaning ?? closing.meaning),
    firstWord: before[0]?.key ?? null,
  };
}
