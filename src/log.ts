import { destination, type Logger, pino, stdTimeFunctions } from 'pino';

/** JSON lines on standard error. */
export function createLog(level: string): Logger {
  return pino({ level, timestamp: stdTimeFunctions.isoTime }, destination({ dest: 2, sync: false }));
}
