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
  /** The argument at fault, where that is one. */
  readonly field: string | undefined;

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions & { field?: string | undefined },
  ) {
    super(message, options);
    this.field = options?.field;
  }
}

/** A setting or a resource that keeps Firmgraph from starting. Its message is for the operator. */
export class StartupError extends Error {}

export function badInput(message: string, field?: string): FirmgraphError {
  return new FirmgraphError('BAD_USER_INPUT', message, { field });
}

export function limitExceeded(message: string): FirmgraphError {
  return new FirmgraphError('LIMIT_EXCEEDED', message);
}
