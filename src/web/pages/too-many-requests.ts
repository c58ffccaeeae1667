import { FirmgraphError } from '../../engine/errors.js';
import { SECOND } from '../../engine/time.js';

/** Its `seconds` become the reply's `Retry-After`. */
export class TooManyRequests extends FirmgraphError {
  readonly seconds: number;

  constructor(what: string, waitMs: number) {
    const seconds = Math.max(Math.ceil(waitMs / SECOND), 1);
    super(
      'RATE_LIMITED',
      `${what} Try again in ${seconds > 90 ? `${Math.ceil(seconds / 60)} minutes` : `${seconds} s`}.`,
    );
    this.seconds = seconds;
  }
}
