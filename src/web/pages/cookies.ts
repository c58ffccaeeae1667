import type { CookieOptions } from 'hono/utils/cookie';
import type { PageContext } from './context.js';

export function cookieOptions(c: PageContext, path: string, maxAge: number): CookieOptions {
  const secure = c.env.site.config.publicUrl?.startsWith('https:') ?? false;
  return { httpOnly: true, sameSite: 'Lax', secure, path, maxAge };
}
