import { environmentVariables, readConfig } from '../config.js';
import { createLog } from '../log.js';
import { startServer } from '../server.js';

/** Resolves on the first SIGINT or SIGTERM. A second one ends the process at once. */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    function stop(): void {
      process.off('SIGINT', stop).off('SIGTERM', stop);
      resolve();
    }
    process.on('SIGINT', stop).on('SIGTERM', stop);
  });
}

export async function serve({ sandbox }: { sandbox?: boolean }): Promise<void> {
  const config = readConfig(environmentVariables());
  const log = createLog(config.logLevel);
  const stopped = stopSignal();
  const server = await startServer({ config, log, sandbox });
  log.info({ url: server.url, environment: server.app.environment }, `Firmgraph is listening on ${server.url}/graphql`);
  await stopped;
  log.info({}, 'Shutting down');
  await server.close();
}
