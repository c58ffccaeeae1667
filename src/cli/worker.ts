import { createApp } from '../app.js';
import { environmentVariables, readConfig } from '../config.js';
import { createLog } from '../log.js';
import { keepHeapSmall } from './small-heap.js';
import { stopSignal } from './stop-signal.js';

export async function worker(): Promise<void> {
  keepHeapSmall();
  const config = readConfig(environmentVariables());
  const log = createLog(config.logLevel);
  const stopped = stopSignal();
  const app = await createApp({ config, log });
  await app.startWorker();
  log.info({}, 'The worker is running');
  await stopped;
  await app.close();
}
