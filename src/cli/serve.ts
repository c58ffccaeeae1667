import { environmentVariables, readConfig } from '../config.js';
import { createLog } from '../log.js';
import { startServer } from '../server.js';
import { keepHeapSmall } from './small-heap.js';
import { stopSignal } from './stop-signal.js';

export async function serve({ sandbox }: { sandbox?: boolean }): Promise<void> {
  keepHeapSmall();
  const config = readConfig(environmentVariables());
  const log = createLog(config.logLevel);
  const stopped = stopSignal();
  const server = await startServer({ config, log, sandbox });
  log.info({ url: server.url, environment: server.app.environment }, `Firmgraph is listening on ${server.url}/graphql`);
  await stopped;
  log.info({}, 'Shutting down');
  await server.close();
}
