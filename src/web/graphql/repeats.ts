// The short way for a request that is, byte for byte, an earlier one for a single cached check. Its reply can differ only
// in `id` and `checkedAt`, so nothing is parsed, merged or projected. It is admitted, counted and stored like any other.
import { createHash } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { BREAK, type DocumentNode, type ExecutionResult, visit } from 'graphql';
import { LRUCache } from 'lru-cache';
import type { Principal } from '../../accounts/principal.js';
import { type Repeat, repeat, type Stamp } from '../../resolvers/repeat.js';
import type { Services } from '../../resolvers/services.js';
import type { Session } from '../../resolvers/session.js';
import { schema } from '../../schema/index.js';

/** How a request went the long way. */
export interface Answered {
  document?: DocumentNode;
  result?: ExecutionResult;
  contentType?: string | null;
}

interface Remembered extends Repeat {
  contentType: string;
  reply: Buffer;
  /** Where the stamp's parts stand in the reply. Every id is as long as any other, and so is every time. */
  holes: [keyof Stamp, number][];
}

const MAX_REQUEST_BYTES = 32 * 1024;
const MEMORY_BYTES = 42 * 1024 * 1024;
const ENTRY_BYTES = 1500;

/** Fields that a check's report does not fix. Raw replies may also hold a time that passes for the stamp's. */
const UNSTEADY = new Set(['availability', 'relationships', 'raw']);
for (const name of Object.keys(schema.getQueryType()?.getFields() ?? {})) if (name !== 'verify') UNSTEADY.add(name);

const steadiness = new WeakMap<DocumentNode, boolean>();

function isSteady(document: DocumentNode): boolean {
  let steady = steadiness.get(document);
  if (steady !== undefined) return steady;
  steady = true;
  const unsteadyIf = (condition: boolean): unknown => {
    steady &&= !condition;
    return condition ? BREAK : undefined;
  };
  visit(document, {
    OperationDefinition: ({ operation }) => unsteadyIf(operation !== 'query'),
    Field: ({ name }) => unsteadyIf(UNSTEADY.has(name.value)),
  });
  steadiness.set(document, steady);
  return steady;
}

function placesOf(text: string, reply: Buffer): number[] {
  const places: number[] = [];
  for (let at = reply.indexOf(text); at !== -1; at = reply.indexOf(text, at + 1)) places.push(at);
  return places;
}

export class Repeats {
  readonly #remembered = new LRUCache<string, Remembered>({
    maxSize: MEMORY_BYTES,
    sizeCalculation: ({ reply }) => reply.length + ENTRY_BYTES,
  });

  /** A request is remembered only when it comes a second time. Most with a reference never do. */
  readonly #seen = new LRUCache<string, true>({ max: 30_000 });

  constructor(private readonly services: Services) {}

  keyOf({ account, environment, scope }: Principal, accept: string | undefined, body: Buffer): string | null {
    if (body.length > MAX_REQUEST_BYTES) return null;
    return createHash('sha256').update(`${account} ${environment} ${scope} ${accept}\n`).update(body).digest('base64');
  }

  /** False when the request must go the long way. */
  async answer(key: string, principal: Principal, response: ServerResponse): Promise<boolean> {
    const known = this.#remembered.get(key);
    // A refusal, too, is left to the long way, which words it as GraphQL does.
    const stamp = known && (await repeat(this.services, principal, known).catch(() => null));
    if (!known || !stamp) return false;
    const reply = Buffer.from(known.reply);
    for (const [part, at] of known.holes) reply.write(stamp[part], at, 'latin1');
    response.writeHead(200, { 'content-type': known.contentType, 'content-length': reply.length }).end(reply);
    return true;
  }

  remember(key: string, session: Session, { document, result, contentType }: Answered): void {
    if (!this.#seen.get(key)) return void this.#seen.set(key, true);
    const check =
      document &&
      result &&
      !result.errors &&
      contentType?.includes('json') &&
      isSteady(document) &&
      session.repeatable();
    if (!check || !contentType) return void this.#remembered.delete(key);
    const { id, checkedAt, reference, report } = check.verification;
    const { sources, earlierSources } = report.findings;
    const otherTexts = [
      reference,
      report.input.raw,
      ...[...sources, ...earlierSources].map(({ observedAt }) => observedAt),
    ];
    if (otherTexts.some((text) => text?.includes(checkedAt))) return;
    // Not from Node's pool, of which one small buffer would keep a whole block alive.
    const text = JSON.stringify(result);
    const reply = Buffer.allocUnsafeSlow(Buffer.byteLength(text));
    reply.write(text);
    const stamp: Stamp = { id, checkedAt };
    const holes = (['id', 'checkedAt'] as const).flatMap((part) =>
      placesOf(stamp[part], reply).map((at): [keyof Stamp, number] => [part, at]),
    );
    this.#remembered.set(key, { contentType, reply, holes, ...check.repeat });
  }
}
