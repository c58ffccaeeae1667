import { Hono } from 'hono';
import { storedResolution } from '../resolvers/resolution.js';
import type { Exchange } from './exchange.js';

export const resolutionRoutes = new Hono<{ Bindings: Exchange }>();

resolutionRoutes.get('/resolutions/:file{[^/]+\\.pdf}', async (c) => {
  const { session } = c.env;
  const resolution = await storedResolution(session, c.req.param('file').replace(/\.pdf$/, ''));
  if (!resolution) return c.notFound();
  const { resolutionPdf } = await import('./evidence/resolution-pdf.js');
  return c.body(await resolutionPdf(resolution, session.world.directory), 200, {
    'cache-control': 'private, no-store',
    'content-type': 'application/pdf',
    'content-disposition': `inline; filename="${resolution.id}.pdf"`,
  });
});
