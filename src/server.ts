import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { LOCAL_ACCOUNT } from './accounts/principal.js';
import { type App, type AppOptions, createApp } from './app.js';
import { StartupError } from './config.js';
import type { Log } from './engine/ports.js';
import { Session } from './resolvers/session.js';
import type { Exchange } from './web/exchange.js';
import { createGraphqlHandler } from './web/graphql/yoga.js';
import { createMetrics } from './web/metrics.js';
import { createRoutes } from './web/routes.js';

export interface Server {
  app: App;
  url: string;
  /** Lets the requests under way finish, then closes everything. */
  close(): Promise<void>;
}

const SHUTDOWN_GRACE_MS = 25_000;

function requestLog(log: Log, requestId: string): Log {
  return {
    info: (fields, message) => log.info({ requestId, ...fields }, message),
    warn: (fields, message) => log.warn({ requestId, ...fields }, message),
    error: (fields, message) => log.error({ requestId, ...fields }, message),
  };
}

export async function startServer(options: AppOptions): Promise<Server> {
  const metrics = createMetrics();
  const app = await createApp({ ...options, observer: metrics });
  const graphql = createGraphqlHandler(app.environment);
  const routes = createRoutes(metrics);
  let closing = false;

  function handle(request: IncomingMessage, response: ServerResponse): void {
    const started = performance.now();
    const requestId = randomUUID();
    const log = requestLog(app.log, requestId);
    const [path = '/'] = (request.url ?? '/').split('?');
    const route = path === '/graphql' ? 'graphql' : 'other';
    const gone = new AbortController();
    response.setHeader('x-request-id', requestId);
    response.setHeader('x-content-type-options', 'nosniff');
    response.on('close', () => {
      if (!response.writableFinished) gone.abort();
      const ms = performance.now() - started;
      const status = response.writableFinished ? response.statusCode : 499;
      metrics.served(route, status, ms);
      log.info({ method: request.method, path, status, ms: Math.round(ms) }, 'request');
      if (closing) server.closeIdleConnections();
    });
    const principal = { account: LOCAL_ACCOUNT, environment: app.environment, quota: null };
    const exchange: Exchange = { session: new Session(app, principal, { signal: gone.signal }), log };
    if (route === 'graphql') void graphql.handle(request, response, exchange);
    else
      void getRequestListener((incoming) => routes.fetch(incoming, exchange), { overrideGlobalObjects: false })(
        request,
        response,
      );
  }

  const server = createServer(handle);
  const { host, port } = app.config;
  await once(server.listen(port, host), 'listening').catch(async (error: NodeJS.ErrnoException) => {
    await app.close();
    throw new StartupError(`Could not listen on HOST ${host} and PORT ${port}: ${error.code ?? error.message}.`);
  });
  return {
    app,
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    async close() {
      closing = true;
      const force = setTimeout(() => server.closeAllConnections(), SHUTDOWN_GRACE_MS);
      await new Promise((resolve) => server.close(resolve));
      clearTimeout(force);
      await app.close();
    },
  };
}
