import { Hono } from 'hono';
import { storedVerification } from '../resolvers/evidence.js';
import { verificationDocument } from './evidence/document.js';
import type { Exchange } from './exchange.js';

export const evidenceRoutes = new Hono<{ Bindings: Exchange }>();

evidenceRoutes.get('/verifications/:file{[^/]+\\.(?:json|pdf)}', async (c) => {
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
