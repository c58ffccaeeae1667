// Links to the evidence. Those of the API serve the data that the server is on, unless a session says otherwise.
import { Hono } from 'hono';
import { accountRoutes } from '../routes.js';
import type { PageContext, PageEnv } from './context.js';
import { admittedSession, viewerOf } from './viewer.js';

const PREFIX = '/test-data';

/** False on a live server without keys while the viewer is on test data: the API knows nothing of that switch. */
export function apiShowsSameData(c: PageContext): boolean {
  const { config, environment } = c.env.site;
  return config.access === 'keys' || viewerOf(c).principal.environment === environment;
}

export function documentPath(c: PageContext, id: string, format: 'pdf' | 'json'): string {
  const folder = id.startsWith('res_') ? 'resolutions' : 'verifications';
  return `${apiShowsSameData(c) ? '' : PREFIX}/${folder}/${id}.${format}`;
}

export const documentRoutes = new Hono<PageEnv>().get(`${PREFIX}/*`, async (c) => {
  const request = new Request(c.req.url.replace(PREFIX, ''));
  return accountRoutes.fetch(request, { session: await admittedSession(c), log: c.env.log });
});
