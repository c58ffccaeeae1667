import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { badInput, FirmgraphError, limitExceeded } from '../../engine/errors.js';
import { readBody } from '../body.js';
import { HTTP_STATUS, logFault } from '../graphql/errors.js';
import type { PageContext } from './context.js';
import { TooManyRequests } from './too-many-requests.js';

const MAX_FORM_BYTES = 64 * 1024;

/** A form as it was sent, to act on or to show again with what was wrong. */
export class Form {
  error: FirmgraphError | null = null;

  constructor(public fields: FormData | URLSearchParams = new FormData()) {}

  raw(name: string): string {
    const value = this.fields.get(name);
    return typeof value === 'string' ? value : '';
  }

  text(name: string): string {
    return this.raw(name).trim();
  }

  all(name: string): string[] {
    return this.fields.getAll(name).filter((value) => typeof value === 'string');
  }
}

export function sizeText(bytes: number): string {
  return bytes < 2 ** 20 ? `${bytes / 2 ** 10} kB` : `${bytes / 2 ** 20} MB`;
}

async function readFields(c: PageContext, most: number): Promise<FormData> {
  const body = await readBody(c.env.incoming, most).catch((error: FirmgraphError) => {
    throw error.code === 'LIMIT_EXCEEDED'
      ? limitExceeded(`That is too large. At most ${sizeText(most)} can be sent.`)
      : error;
  });
  const headers = { 'content-type': c.req.header('content-type') ?? '' };
  return new Response(new Uint8Array(body), { headers }).formData().catch(() => {
    throw badInput('The form could not be read.');
  });
}

/** Gives the reply the status of a failure that is meant for the visitor. Any other is thrown on. */
export function refusal(c: PageContext, error: unknown): FirmgraphError {
  if (!(error instanceof FirmgraphError)) throw error;
  logFault(error, c.env.log);
  c.status(HTTP_STATUS[error.code] as ContentfulStatusCode);
  if (error instanceof TooManyRequests) c.header('retry-after', String(error.seconds));
  return error;
}

/** The handler of a POST. `act` ends in a redirect; when it is refused, `again` shows the form with the reason. */
export function submission(
  act: (c: PageContext, form: Form) => Promise<Response>,
  again: (c: PageContext, form: Form) => Response | Promise<Response>,
  most = MAX_FORM_BYTES,
): (c: PageContext) => Promise<Response> {
  return async (c) => {
    const form = new Form();
    try {
      form.fields = await readFields(c, most);
      return await act(c, form);
    } catch (error) {
      form.error = refusal(c, error);
      return again(c, form);
    }
  };
}
