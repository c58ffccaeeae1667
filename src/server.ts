import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { Keyring } from './accounts/keyring.js';
import { type App, type AppOptions, createApp } from './app.js';
import { StartupError } from './config.js';
import { Gate } from './web/access/gate.js';
import { createListener } from './web/listener.js';
import { createMetrics } from './web/metrics.js';
import { NOT_FOUND } from './web/routes.js';

export interface Server {
  app: App;
  url: string;
  /** Lets the requests under way finish, then closes everything. */
  close(): Promise<void>;
}

const SHUTDOWN_GRACE_MS = 25_000;

export async function startServer(options: AppOptions): Promise<Server> {
  const metrics = createMetrics();
  const app = await createApp({ ...options, observer: metrics });
  const { config, environment } = app;
  const gate = new Gate({ ...app, keyring: new Keyring(app) });
  const pages = async (): Promise<Response> => Response.json(NOT_FOUND, { status: 404 });
  const server = createServer(createListener({ services: app, environment, rules: config, gate, metrics, pages }));
  // Longer than the minute for which load balancers usually keep a connection.
  server.keepAliveTimeout = 65_000;

  const { host, port } = config;
  await once(server.listen(port, host), 'listening').catch(async (error: NodeJS.ErrnoException) => {
    await app.close();
    throw new StartupError(`Could not listen on HOST ${host} and PORT ${port}: ${error.code ?? error.message}.`);
  });
  if (config.workers) await app.startWorker();
  return {
    app,
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      const sweep = setInterval(() => server.closeIdleConnections(), 20);
      const force = setTimeout(() => server.closeAllConnections(), SHUTDOWN_GRACE_MS);
      await Promise.all([app.stopWork(), closed]);
      clearInterval(sweep);
      clearTimeout(force);
      await app.close();
    },
  };
}
