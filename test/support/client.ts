/** A caller of the server at `url`, with a key or without. */
export function clientOf(url, key) {
  const get = (path, init = {}) =>
    fetch(url + path, {
      redirect: 'manual',
      ...init,
      headers: { ...(key && { authorization: `Bearer ${key}` }), ...init.headers },
    });

  /** The whole reply: `status`, `headers`, `data` and `errors`, and the first error's `code`. */
  async function post(query, variables, init = {}) {
    const headers = { 'content-type': 'application/json', ...init.headers };
    const reply = await get('/graphql', {
      method: 'POST',
      body: JSON.stringify({ query, variables }),
      ...init,
      headers,
    });
    const result = await reply.json();
    return { status: reply.status, headers: reply.headers, code: result.errors?.[0].extensions?.code, ...result };
  }

  /** The data of a request that must not fail. */
  async function query(...args) {
    const { data, errors } = await post(...args);
    if (errors) throw new Error(JSON.stringify(errors));
    return data;
  }
  return { url, get, post, query, as: (otherKey) => clientOf(url, otherKey) };
}
