import { formatOf, type Part, partsOf } from './parts.js';

/**
 * What a mutation amounts to for a reader. `absent`: a part is deleted, null or empty, or its key is misspelt.
 * `changed`: a value is another of its type. `retyped`: it is of another type. `cut`: the reply stops short.
 */
export type Effect = 'absent' | 'changed' | 'retyped' | 'cut';

export interface Mutation {
  effect: Effect;
  path: string;
  body(): string;
}

const JSON_VALUES = ['"x"', '7', 'true', '[]', '{}', '[null]', '{"x":1}'];
const XML_CONTENTS = ['x', '<x>1</x>', '<constructor>1</constructor>'];

const typeOf = (json: string): string => (/^[tf]/.test(json) ? 'true' : /^[-\d]/.test(json) ? '7' : json[0]);

function jsonEdits(body: string, { from, to, valueFrom, valueTo }: Part) {
  const given = body.slice(valueFrom, valueTo);
  const before = /,\s*$/.exec(body.slice(Math.max(0, from - 80), from))?.[0].length ?? 0;
  const after = before ? 0 : (/^\s*,/.exec(body.slice(to, to + 80))?.[0].length ?? 0);
  // Registries send numbers and codes with and without quotes.
  const isCode = /^"?\d+"?$/.test(given);
  return [
    ['absent', from - before, to + after, ''],
    ['absent', valueFrom, valueTo, 'null'],
    ...JSON_VALUES.filter((other) => typeOf(other) !== typeOf(given)).map((other) => [
      given === 'null' || (isCode && ['7', '"x"'].includes(other)) ? 'changed' : 'retyped',
      valueFrom,
      valueTo,
      other,
    ]),
  ];
}

function xmlEdits(_: string, { from, to, valueFrom, valueTo, leaf }: Part) {
  const contents = valueFrom === to ? [] : ['', ...XML_CONTENTS];
  const effectOf = (content) => (content === '' ? 'absent' : leaf && content === 'x' ? 'changed' : 'retyped');
  return [['absent', from, to, ''], ...contents.map((content) => [effectOf(content), valueFrom, valueTo, content])];
}

/** Every deletion and swap that the reply allows, and `count` each of cuts and flipped bits at random places. */
export function mutationsOf(body: string, count: number, random: (below: number) => number): Mutation[] {
  const parts = partsOf(body);
  const edit = (path, [effect, from, to, text]) => ({
    effect,
    path,
    body: () => body.slice(0, from) + text + body.slice(to),
  });
  const edits = formatOf(body) === 'json' ? jsonEdits : xmlEdits;
  const places = () => Array.from({ length: body ? count : 0 }, () => random(body.trimEnd().length));
  const flips = places().map((at) => {
    const part = parts.find(({ from, to }) => from <= at && at < to);
    const inValue = part?.leaf && part.valueFrom <= at && at < part.valueTo;
    const flipped = String.fromCharCode(body.charCodeAt(at) ^ (1 << random(8)));
    return edit(part?.path ?? '', [inValue ? 'changed' : 'absent', at, at + 1, flipped]);
  });
  return [
    ...parts.flatMap((part) => edits(body, part).map((one) => edit(part.path, one))),
    ...places().map((at) => edit('', ['cut', at + 1 < body.trimEnd().length ? at + 1 : 1, body.length, ''])),
    ...flips,
  ];
}

/** Whole numbers below a bound, the same for the same seed. */
export function seeded(seed: number): (below: number) => number {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}
