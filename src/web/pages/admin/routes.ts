import { Hono } from 'hono';
import type { PageEnv } from '../context.js';
import { requireAdmin } from '../viewer.js';
import { accountPage } from './account.js';
import { overviewPage } from './overview.js';

export const adminRoutes = new Hono<PageEnv>()
  .use(requireAdmin)
  .get('/', overviewPage)
  .get('/accounts/:id{\\w+}', accountPage);
