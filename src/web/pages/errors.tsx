import { type ErrorCode, FirmgraphError } from '../../engine/errors.js';
import { logFault } from '../graphql/errors.js';
import type { PageContext } from './context.js';
import { refusal } from './forms.js';
import { page } from './parts/layout.js';

const TITLES: Record<ErrorCode, string> = {
  BAD_USER_INPUT: 'That did not work',
  UNAUTHENTICATED: 'Not signed in',
  FORBIDDEN: 'Not allowed',
  RATE_LIMITED: 'Too many requests',
  QUOTA_EXCEEDED: 'The quota is used up',
  LIMIT_EXCEEDED: 'That is too much',
  UNAVAILABLE: 'Not available just now',
};

function deadEnd(c: PageContext, title: string, message: string): Promise<Response> {
  return page(
    c,
    { title, narrow: true },
    <div class="card stack">
      <h1>{title}</h1>
      <p>{message}</p>
      <p>
        <a href="/">Go to the look-up</a>
      </p>
    </div>,
  );
}

export function notFoundPage(c: PageContext): Promise<Response> {
  c.status(404);
  return deadEnd(c, 'Not found', 'There is nothing at this address.');
}

export function errorPage(error: Error, c: PageContext): Promise<Response> {
  if (error instanceof FirmgraphError) return deadEnd(c, TITLES[error.code], refusal(c, error).message);
  logFault(error, c.env.log);
  c.status(500);
  return deadEnd(c, 'Something went wrong', 'The fault is on our side, and has been logged. Try again in a moment.');
}
