// A reply with holes where its stamp goes.
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Stamp } from '../../resolvers/repeat.js';
import type { StampFields } from './steadiness.js';

/** Deflated, so that many fit in memory, and held as text, which has less overhead than a buffer. */
export type Template = string;

/** JSON never holds a bare NUL, so no text in a reply can pass for a hole. */
const HOLE = /\0(\w+)\0/g;

function objectText(object: object, textOf: (key: string, value: unknown) => string | undefined): string {
  const members = Object.entries(object).map(
    ([key, value]) => `"${key}":${textOf(key, value) ?? JSON.stringify(value)}`,
  );
  return `{${members.join(',')}}`;
}

export function templateOf(data: object, { verify, parts }: StampFields): Template {
  const hole = (key: string): string | undefined => (parts.has(key) ? `\0${parts.get(key)}\0` : undefined);
  const text = objectText(data, (key, value) => (key === verify ? objectText(Object(value), hole) : undefined));
  return deflateRawSync(`{"data":${text}}`).toString('latin1');
}

export function filled(template: Template, stamp: Stamp): string {
  return inflateRawSync(Buffer.from(template, 'latin1'), { chunkSize: 4000 })
    .toString()
    .replace(HOLE, (_, part: keyof Stamp) => JSON.stringify(stamp[part]));
}
