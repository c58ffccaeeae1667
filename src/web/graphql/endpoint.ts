import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Principal } from '../../accounts/principal.js';
import { badInput, limitExceeded } from '../../engine/errors.js';
import type { Log } from '../../engine/ports.js';
import type { Environment } from '../../engine/verification.js';
import { MAX_BATCH_ITEMS } from '../../jobs/batches/batches.js';
import type { Session } from '../../resolvers/session.js';
import { MAX_BODY_BYTES, MAX_SMALL_BODY_BYTES, readJsonObject } from '../body.js';
import { exampleQueries } from './examples.js';
import { yoga } from './yoga.js';

export interface GraphqlEndpoint {
  wantsGraphiql(request: IncomingMessage): boolean;
  sendGraphiql(response: ServerResponse): Promise<void>;
  /** The session is opened once the body has arrived, since time-outs count from then. */
  answer(
    request: IncomingMessage,
    response: ServerResponse,
    principal: Principal,
    openSession: () => Session,
    log: Log,
  ): Promise<void>;
}

/** Checking each item of a long list takes time, so one that no field would take is refused first. */
function checkVariables(variables: unknown): void {
  if (Object.values(variables ?? {}).some((value) => Array.isArray(value) && value.length > MAX_BATCH_ITEMS)) {
    throw limitExceeded(`A list may have at most ${MAX_BATCH_ITEMS} items.`);
  }
}

async function graphiqlPage(environment: Environment): Promise<Buffer> {
  const { renderGraphiQL } = await import('@graphql-yoga/render-graphiql');
  const defaultTabs = exampleQueries(environment).map((query) => ({ query }));
  return Buffer.from(
    renderGraphiQL({
      title: 'Firmgraph',
      endpoint: '/graphql',
      defaultQuery: defaultTabs[0]?.query ?? '',
      defaultTabs,
    }),
  );
}

export function createGraphqlEndpoint(environment: Environment): GraphqlEndpoint {
  let page: Promise<Buffer> | undefined;
  return {
    wantsGraphiql: ({ method, headers }) => method === 'GET' && Boolean(headers.accept?.includes('text/html')),
    async sendGraphiql(response) {
      page ??= graphiqlPage(environment);
      response
        .writeHead(200, { 'content-type': 'text/html; charset=utf-8', 'x-frame-options': 'DENY' })
        .end(await page);
    },
    async answer(request, response, { scope }, openSession, log) {
      if (request.method === 'POST') {
        // Any web page can post a form, but JSON only where CORS allows it.
        if (!/^application\/json\b/i.test(request.headers['content-type'] ?? ''))
          throw badInput('Send the request with "Content-Type: application/json".');
        const body = await readJsonObject(request, scope === 'all' ? MAX_BODY_BYTES : MAX_SMALL_BODY_BYTES);
        checkVariables(body.variables);
        Object.assign(request, { body });
      }
      await yoga.handle(request, response, { session: openSession(), log });
    },
  };
}
