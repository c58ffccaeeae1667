import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { z } from 'zod';
import type { HttpReply } from '../adapter.js';
import { isHtml, unexpected, unreadable } from './failure.js';
import { checked } from './read.js';

// Values stay text, so that leading zeros survive. Prefixes are dropped, since services change them unannounced.
const parser = new XMLParser({
  removeNSPrefix: true,
  parseTagValue: false,
  ignoreDeclaration: true,
  htmlEntities: true,
});

/** A template tag that escapes every value put into XML. */
export function xml(parts: TemplateStringsArray, ...values: string[]): string {
  const escaped = (value: string): string =>
    value.replace(/\p{Cc}/gu, ' ').replace(/[<>&"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return String.raw({ raw: parts }, ...values.map(escaped));
}

/** The document of a reply that has one of the expected statuses. An empty element reads as the empty string. */
export function readXml<T>(reply: HttpReply, schema: z.ZodType<T>, statuses: readonly number[] = [200]): T {
  if (!statuses.includes(reply.status) || (reply.status !== 200 && isHtml(reply))) throw unexpected(reply);
  const body = reply.body.trim();
  if (/<!DOCTYPE/i.test(body) || XMLValidator.validate(body) !== true) {
    throw reply.status === 200 ? unreadable(isHtml(reply) ? 'it is a web page' : 'it is not XML') : unexpected(reply);
  }
  return checked(parser.parse(body), schema);
}

/** An element that may occur any number of times. */
export function repeated<T>(item: z.ZodType<T>): z.ZodType<T[]> {
  return z
    .unknown()
    .optional()
    .transform((value): unknown[] => [value ?? []].flat().filter((element) => element !== ''))
    .pipe(z.array(item));
}
