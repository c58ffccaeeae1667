// Every route but /graphql.
import { Hono } from 'hono';
import { sql } from 'kysely';
import { FirmgraphError } from '../engine/errors.js';
import { storedVerification } from '../resolvers/evidence.js';
import { verificationDocument } from './evidence/document.js';
import type { Exchange } from './exchange.js';
import { HTTP_STATUS, logFault, MASKED } from './graphql/errors.js';
import type { Metrics } from './metrics.js';
import { resolutionRoutes } from './resolution-routes.js';

export type Routes = Hono<{ Bindings: Exchange }>;

const READY_TIMEOUT_MS = 2000;

export function errorReply(status: number, code: string, message: string): Response {
  return Response.json({ errors: [{ message, extensions: { code } }] }, { status });
}

export function createRoutes(metrics: Metrics): Routes {
  const routes: Routes = new Hono();

  routes.get('/health', (c) => c.json({ status: 'ok' }));

  // Registries and Redis play no part: the server is of use without them.
  routes.get('/ready', async (c) => {
    const answered = sql`select 1 from verifications limit 1`.execute(c.env.session.services.db).then(
      () => true,
      () => false,
    );
    const late = new Promise<false>((resolve) => setTimeout(resolve, READY_TIMEOUT_MS, false).unref());
    return (await Promise.race([answered, late]))
      ? c.json({ status: 'ready' })
      : c.json({ status: 'the database does not answer' }, 503);
  });

  routes.get('/metrics', async (c) => {
    const { contentType, text } = await metrics.report(c.env.session.world);
    return c.body(text, 200, { 'content-type': contentType });
  });

  routes.get('/verifications/:file{[^/]+\\.(?:json|pdf)}', async (c) => {
    const { session } = c.env;
    const file = c.req.param('file');
    const verification = await storedVerification(session, file.replace(/\.\w+$/, ''));
    if (!verification) return c.notFound();
    c.header('cache-control', 'private, no-store');
    if (file.endsWith('.json')) return c.json(verificationDocument(verification, session.world.directory));
    const pdf = await (await import('./evidence/verification-pdf.js')).verificationPdf(
      verification,
      session.world.directory,
    );
    return c.body(pdf, 200, {
      'content-type': 'application/pdf',
      'content-disposition': `inline; filename="${verification.id}.pdf"`,
    });
  });

  routes.route('/', resolutionRoutes);

  routes.notFound(() => errorReply(404, 'BAD_USER_INPUT', 'There is nothing at this address.'));
  routes.onError((error, c) => {
    logFault(error, c.env.log);
    return error instanceof FirmgraphError
      ? errorReply(HTTP_STATUS[error.code], error.code, error.message)
      : errorReply(500, MASKED.code, MASKED.message);
  });
  return routes;
}
