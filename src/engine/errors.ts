export type ErrorCode =
  | 'BAD_USER_INPUT'
  | 'UNAUTHENTICATED'
  | 'FORBIDDEN'
  | 'RATE_LIMITED'
  | 'QUOTA_EXCEEDED'
  | 'LIMIT_EXCEEDED'
  | 'UNAVAILABLE';

/** A failure whose message is meant for the caller. Every other error is masked. */
export class FirmgraphError extends Error {
  override readonly name = 'FirmgraphError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function badInput(message: string): FirmgraphError {
  return new FirmgraphError('BAD_USER_INPUT', message);
}

export function limitExceeded(message: string): FirmgraphError {
  return new FirmgraphError('LIMIT_EXCEEDED', message);
}
