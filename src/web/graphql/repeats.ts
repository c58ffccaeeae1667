// The short way for a request that repeats an earlier one for a single cached check. Its reply can differ only in its
// stamp, so no query is parsed and nothing is merged or projected. It is admitted, counted and stored like any other.
import { hash } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import type { DocumentNode, ExecutionResult } from 'graphql';
import { LRUCache } from 'lru-cache';
import type { Principal } from '../../accounts/principal.js';
import { type Repeat, repeat } from '../../resolvers/repeat.js';
import type { Services } from '../../resolvers/services.js';
import type { Session } from '../../resolvers/session.js';
import { filled, type Template, templateOf } from './reply-template.js';
import { stampFieldsOf } from './steadiness.js';

/** A request, with what its repeats share set apart from what they need not. */
export interface Likeness {
  key: string;
  /** The variable that seems to hold the reference. Only a parsed query can confirm it. */
  variable?: string;
  reference?: string;
}

/** How a request went the long way. */
export interface Answered {
  document?: DocumentNode;
  operationName?: string | null | undefined;
  result?: ExecutionResult;
  contentType?: string | null;
}

interface Remembered {
  /** A `Repeat` as JSON, since one text takes less memory than its objects. */
  check: string;
  contentType: string;
  template: Template;
}

export const MAX_REPEAT_BYTES = 32 * 1024;
const MEMORY_BYTES = 20 * 1024 * 1024;
const ENTRY_BYTES = 250;

/** Null for a request with parts that are not of the usual kinds. Its `extensions` have no effect here. */
export function likenessOf(
  { account, environment, scope }: Principal,
  accept: string | undefined,
  { query, operationName, variables, extensions, ...others }: Record<string, unknown>,
): Likeness | null {
  const isRecord = (part: unknown): boolean => typeof (part ?? {}) === 'object' && !Array.isArray(part);
  if (typeof query !== 'string' || typeof (operationName ?? '') !== 'string') return null;
  if (!isRecord(variables) || !isRecord(extensions) || Object.keys(others).length > 0) return null;
  const keyOf = (shared: unknown): string =>
    hash('sha256', JSON.stringify([account, environment, scope, accept, operationName, shared]) + query, 'base64');
  const given: Partial<Record<string, unknown>> = Object(variables);
  const variable = /\breference\s*:\s*\$(\w+)/.exec(query)?.[1];
  const reference = variable && given[variable];
  if (!variable || typeof reference !== 'string') return { key: keyOf(given) };
  return { key: keyOf({ ...given, [variable]: '' }), variable, reference };
}

export class Repeats {
  readonly #remembered = new LRUCache<string, Remembered>({
    maxSize: MEMORY_BYTES,
    sizeCalculation: ({ check, template }) => check.length + template.length + ENTRY_BYTES,
  });

  constructor(private readonly services: Services) {}

  /** False when the request must go the long way. */
  async answer({ key, reference }: Likeness, principal: Principal, response: ServerResponse): Promise<boolean> {
    const known = this.#remembered.get(key);
    if (!known) return false;
    // A refusal, too, is left to the long way, which words it as GraphQL does.
    const stamp = await repeat(this.services, principal, JSON.parse(known.check) as Repeat, reference).catch(
      () => null,
    );
    if (!stamp) return false;
    const reply = filled(known.template, stamp);
    response
      .writeHead(200, { 'content-type': known.contentType, 'content-length': Buffer.byteLength(reply) })
      .end(reply);
    return true;
  }

  remember({ key, variable }: Likeness, session: Session, answered: Answered): void {
    const { document, operationName, result, contentType } = answered;
    this.#remembered.delete(key);
    if (!document || !result?.data || result.errors || !contentType?.includes('json')) return;
    const check = session.repeatable();
    const fields = check && stampFieldsOf(document, operationName, variable);
    if (!fields) return;
    this.#remembered.set(key, { check: JSON.stringify(check), contentType, template: templateOf(result.data, fields) });
  }
}
