/** Sends the sign-in form, and gives the session as a `Cookie` header. */
export async function signIn(url, { email, password }) {
  const reply = await fetch(`${url}/login`, {
    method: 'POST',
    redirect: 'manual',
    headers: { origin: url },
    body: new URLSearchParams({ email, password }),
  });
  if (reply.status !== 303) throw new Error(`Signing in as ${email} was answered with HTTP ${reply.status}.`);
  return reply.headers
    .getSetCookie()
    .map((cookie) => cookie.split(';')[0])
    .join('; ');
}
