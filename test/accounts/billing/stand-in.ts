// The four calls of Stripe's API that billing makes, on a loopback port.
import { once } from 'node:events';
import { createServer } from 'node:http';
import Stripe from 'stripe';
import { later } from '../../support/cleanup.js';

export const STRIPE_KEY = 'sk_test_standInKey';
export const WEBHOOK_SECRET = 'whsec_standInSecret';
export const PERIOD = { start: 1_781_000_000, end: 1_783_592_000 };

const PAGE = 3;

/** `intercept(call)` may delay a reply, which is already made by then, or give another as `[status, body]`. */
export async function startStripe() {
  const subscriptions = [];
  const stripe = { calls: [], intercept: () => undefined };
  let count = 0;

  function list({ customer, status, starting_after: after }) {
    const all = subscriptions
      .filter((one) => one.customer === customer && (status === 'all' || one.status !== 'canceled'))
      .toReversed();
    const rest = all.slice(all.findIndex(({ id }) => id === after) + 1);
    return { object: 'list', url: '/v1/subscriptions', data: rest.slice(0, PAGE), has_more: rest.length > PAGE };
  }

  const routes = {
    'POST /v1/customers': () => ({ id: `cus_${++count}`, object: 'customer' }),
    'POST /v1/checkout/sessions': ({ customer }) => ({ url: `https://checkout.example/${customer}` }),
    'POST /v1/billing_portal/sessions': ({ customer }) => ({ url: `https://portal.example/${customer}` }),
    'GET /v1/subscriptions': list,
  };

  const server = createServer(async (request, response) => {
    const url = new URL(request.url, 'http://127.0.0.1');
    const form = Buffer.concat(await request.toArray()).toString();
    const fields = Object.fromEntries(new URLSearchParams(form || url.search));
    const call = { route: `${request.method} ${url.pathname}`, fields, authorization: request.headers.authorization };
    stripe.calls.push(call);
    const usual = structuredClone(routes[call.route](fields));
    const [status, body] = (await stripe.intercept(call)) ?? [200, usual];
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  later(() => server.close().closeAllConnections());

  return Object.assign(stripe, {
    env: {
      FIRMGRAPH_STRIPE_KEY: STRIPE_KEY,
      FIRMGRAPH_STRIPE_WEBHOOK_SECRET: WEBHOOK_SECRET,
      FIRMGRAPH_STRIPE_PRICES: 'starter=price_starter,growth=price_growth,pro=price_pro',
      FIRMGRAPH_STRIPE_ORIGIN: `http://127.0.0.1:${server.address().port}`,
      FIRMGRAPH_PUBLIC_URL: 'https://firmgraph.example',
    },
    /** Gives the subscription itself, to be changed in place. */
    subscribe(customer, price, status = 'active') {
      const item = { price: { id: price }, current_period_start: PERIOD.start, current_period_end: PERIOD.end };
      const id = `sub_${++count}`;
      subscriptions.push({ id, object: 'subscription', customer, status, created: count, items: { data: [item] } });
      return subscriptions.at(-1);
    },
  });
}

/** The object is shown as it is now. Every event is of the same second. */
export const eventAbout = (object, type = 'customer.subscription.updated') =>
  JSON.stringify({ id: 'evt_1', object: 'event', created: PERIOD.start, type, data: { object } });

export const signatureOf = (payload, now, secret = WEBHOOK_SECRET) =>
  Stripe.webhooks.generateTestHeaderString({ payload, secret, timestamp: Math.floor(now / 1000) });

export async function deliver(server, body, signature = signatureOf(body, server.app.clock.now())) {
  const headers = signature ? { 'stripe-signature': signature } : {};
  return (await server.get('/stripe/webhook', { method: 'POST', body, headers })).status;
}
