import { createAccount } from '../../../src/accounts/accounts.js';
import { createUser } from '../../../src/accounts/users/users.js';
import { startRegistries } from '../../support/registries.js';
import { testServer } from '../../support/server.js';

export const PASSWORD = 'correct horse battery';
export const FJORDLYS = 'NO310000108MVA';

const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };
const unescaped = (html) => html.replace(/&(amp|lt|gt|quot|#39);/g, (_, name) => ENTITIES[name]);

/** What a reader sees of some HTML, without the choices of its lists. */
export const textOf = (html) =>
  unescaped(html.replace(/<select.*?<\/select>/gs, '').replace(/<[^>]*>/g, ' ')).replace(/\s+/g, ' ');

/** A browser without scripts: it keeps cookies, follows this server's redirects, and says where a form comes from. */
export function visitorOf({ url: origin }, usualHeaders = {}) {
  const cookies = new Map();
  async function send(path, { headers, ...init } = {}) {
    const cookie = [...cookies].map((pair) => pair.join('=')).join('; ');
    const reply = await fetch(origin + path, {
      ...init,
      redirect: 'manual',
      headers: { ...(cookie && { cookie }), ...usualHeaders, ...headers },
    });
    for (const line of reply.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (/max-age=0/i.test(line)) cookies.delete(name);
      else cookies.set(name, value);
    }
    return reply;
  }
  async function open(path, init) {
    const reply = await send(path, init);
    const location = reply.headers.get('location');
    if (location?.startsWith('/')) return open(location, init?.method ? {} : init);
    const html = await reply.text();
    const links = [...html.matchAll(/(?:href|action)="([^"]*)"/g)].map(([, href]) => unescaped(href));
    const link = (pattern) => links.find((href) => pattern.test(href));
    return { path, status: reply.status, headers: reply.headers, html, text: textOf(html), link };
  }
  const posting = (fields = {}, headers = { origin }) => ({
    method: 'POST',
    body: fields instanceof FormData ? fields : new URLSearchParams(fields),
    headers,
  });
  return {
    cookies,
    send,
    open,
    post: (path, ...form) => send(path, posting(...form)),
    submit: (path, ...form) => open(path, posting(...form)),
  };
}

/** A live server with keys on, whose registries are the sandbox's on a loopback port. */
export async function liveServer(env = {}) {
  const registries = await startRegistries();
  const settings = { FIRMGRAPH_AUTH: 'keys', FIRMGRAPH_REGISTRY_LIMITS: 'off', ...registries.env, ...env };
  return { ...(await testServer(settings)), registries };
}

export async function addUser({ app: { db, plans } }, name, { admin = false, ...terms } = {}) {
  const account = await createAccount(db, plans, name, terms, Date.now());
  const login = { email: `${name.toLowerCase().replace(/\W/g, '')}@example.com`, password: PASSWORD };
  await createUser(db, { ...login, account: account.id, admin }, Date.now());
  return { account, login };
}

/** A visitor who is signed in to a new account. */
export async function member(server, name = 'Acme', terms = {}) {
  const { account, login } = await addUser(server, name, terms);
  const visitor = visitorOf(server);
  await visitor.post('/login', login);
  return { ...visitor, account, login };
}

export const storedChecks = async ({ app }) => (await app.db.selectFrom('verifications').select('id').execute()).length;

export function fileForm(name, content, fields = {}) {
  const form = new FormData();
  form.set('file', new File([content], name));
  for (const [field, value] of Object.entries(fields)) form.set(field, value);
  return form;
}
