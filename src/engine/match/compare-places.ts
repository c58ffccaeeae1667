import { BUILDINGS } from './address-words.js';
import { type Phrase, type Place, readPlace, type WrittenAddress } from './place.js';

/** `UNKNOWN` when a side does not say. */
export type Agreement = 'SAME' | 'DIFFERENT' | 'UNKNOWN';
export type Agreements = Record<'country' | 'postcode' | 'town' | 'street' | 'house' | 'unit', Agreement>;
export type SameWord = (a: string, b: string) => boolean;

const MOST_PHRASES = 12;
const equal: SameWord = (a, b) => a === b;

function agreement(a: string | null | undefined, b: string | null | undefined, same = equal): Agreement {
  if (!a || !b) return 'UNKNOWN';
  return same(a, b) ? 'SAME' : 'DIFFERENT';
}

function runsOf(words: string[]): string[] {
  return words.flatMap((_, at) => [1, 2, 3].map((length) => words.slice(at, at + length).join('')));
}

/** Whether each name is among the words, however it is spaced. */
function allAmong(names: string[], words: string[], same: SameWord): boolean {
  const runs = runsOf(words);
  return runs.includes(names.join('')) || names.every((name) => runs.some((run) => same(name, run)));
}

/** How surely a phrase is the street: one with a number, a box, one with a word like `Road`, anything else. */
function rank({ names, kinds, numbers }: Phrase): number {
  if (numbers.length > 0) return names.includes('box') ? 2 : 3;
  return kinds.length > 0 ? 1 : 0;
}

/** `J. F. Kennedy` and `John F. Kennedy`. */
function sameWithInitials(a: string[], b: string[]): boolean {
  const fits = (name: string, other = ''): boolean => name === other || name === other[0] || name[0] === other;
  return a.length > 1 && a.length === b.length && a.at(-1) === b.at(-1) && a.every((name, at) => fits(name, b[at]));
}

function sameStreet(one: Phrase, other: Phrase, a: Place, b: Place, same: SameWord): boolean {
  const kindsFit = (x: Phrase, y: Phrase): boolean => x.kinds.every((kind) => y.kinds.includes(kind));
  if (!kindsFit(one, other) && !kindsFit(other, one)) return false;
  if (one.letters === other.letters || sameWithInitials(one.names, other.names)) return true;
  // The words that one phrase has over the other may stand on another line of the other address.
  const within = (x: Phrase, y: Phrase, place: Place): boolean =>
    (x.names.length > 0 || y.names.length === 0) &&
    allAmong(x.names, y.names, same) &&
    allAmong(y.names, place.words, same);
  return within(one, other, a) || within(other, one, b);
}

/** `778/3` is also written `778`. */
function sameNumber(a: string, b: string): boolean {
  return a.replaceAll('-', '/') === b.replaceAll('-', '/') || a.split('/')[0] === b || b.split('/')[0] === a;
}

function houseAgreement(one: Phrase, other: Phrase): Agreement {
  return agreement(one.numbers.join('/'), other.numbers.join('/'), sameNumber);
}

function buildingAgreement(a: Place, b: Place): Agreement {
  const building = ({ phrases }: Place): string | undefined =>
    phrases.find(({ names }) => BUILDINGS.has(names.at(-1) ?? ''))?.names.join('');
  return agreement(building(a), building(b), (one, other) => one.endsWith(other) || other.endsWith(one));
}

function strayPhrases(own: Place, other: Place, same: SameWord): Phrase[] {
  return own.phrases.filter(({ names }) => !allAmong(names, other.words, same));
}

function streetAndHouse(a: Place, b: Place, same: SameWord): [Agreement, Agreement] {
  if (a.phrases.length === 0 || b.phrases.length === 0) return ['UNKNOWN', 'UNKNOWN'];
  const ranks = [a, b].map(({ phrases }) => Math.max(...phrases.map(rank)));
  const least = Math.min(...ranks);
  const streets = ({ phrases }: Place): Phrase[] => phrases.filter((one) => rank(one) >= least).slice(0, MOST_PHRASES);
  const houses = streets(a).flatMap((one) =>
    streets(b)
      .filter((other) => sameStreet(one, other, a, b, same))
      .map((other) => houseAgreement(one, other)),
  );
  const bothStray = (): boolean => strayPhrases(a, b, same).length > 0 && strayPhrases(b, a, same).length > 0;
  if (houses.length === 0 || (least === 0 && bothStray())) return ['DIFFERENT', 'UNKNOWN'];
  if (houses.includes('DIFFERENT')) return ['SAME', 'DIFFERENT'];
  return ['SAME', houses.includes('SAME') ? 'SAME' : buildingAgreement(a, b)];
}

function townAgreement(a: Place, b: Place, same: SameWord): Agreement {
  // A town that only names the street, as in `London Road`, is not the town.
  const outsideStreets = ({ words, phrases }: Place): string[] => {
    const rest = [...words];
    for (const name of phrases.filter(({ kinds }) => kinds.length > 0).flatMap(({ names }) => names)) {
      rest.splice(rest.indexOf(name), 1);
    }
    return rest;
  };
  const names = (own: Place, other: Place): boolean =>
    own.city.length > 0 &&
    allAmong(own.city.slice(0, 1), other.city.length > 0 ? other.city : outsideStreets(other), same);
  if (a.city.length > 0 && b.city.length > 0) {
    return allAmong(a.city, b.city, same) || allAmong(b.city, a.city, same) ? 'SAME' : 'DIFFERENT';
  }
  if (names(a, b) || names(b, a)) return 'SAME';
  const hasOwnTown = (own: Place, other: Place): boolean =>
    own.city.length > 0 || strayPhrases(own, other, same).some((one) => rank(one) === 0 && one !== own.phrases[0]);
  return hasOwnTown(a, b) && hasOwnTown(b, a) ? 'DIFFERENT' : 'UNKNOWN';
}

/** Compares two addresses part by part. The order of the two does not matter. */
export function comparePlaces(one: WrittenAddress, other: WrittenAddress, same = equal): Agreements {
  const [a, b] = [readPlace(one, other), readPlace(other, one)];
  const [street, house] = streetAndHouse(a, b, same);
  const units = [...a.units].map(([unit, label]) => agreement(label, b.units.get(unit)));
  return {
    country: agreement(one.components.country, other.components.country),
    postcode: agreement(a.postcode, b.postcode),
    town: townAgreement(a, b, same),
    street,
    house,
    unit: units.find((unit) => unit === 'DIFFERENT') ?? units.find((unit) => unit === 'SAME') ?? 'UNKNOWN',
  };
}
