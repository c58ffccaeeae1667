import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { accountById } from '../../../src/accounts/accounts.js';
import { checkoutUrl, stripeDashboardUrl } from '../../../src/accounts/billing/links.js';
import { keyedServer, times } from '../keyed.js';
import { deliver, eventAbout, STRIPE_KEY, startStripe } from './stand-in.js';

const stripe = await startStripe();
const server = await keyedServer(stripe.env);

const mutation = (field) => `mutation { link: ${field} { url userErrors { field message } } }`;
const checkout = async (client, plan) => (await client.query(mutation(`billingCheckoutCreate(plan: "${plan}")`))).link;
const portal = async (client) => (await client.query(mutation('billingPortalCreate'))).link;
const customerOf = async ({ id }) => (await accountById(server.db, id)).stripe_customer;
const refusal = (message) => ({ url: null, userErrors: [{ message: expect.stringMatching(message) }] });

describe('Checkout', () => {
  it("sells the plan's price to the account's own customer, and changes no plan by itself", async () => {
    const acme = await server.account({ plan: 'free' });
    const link = await checkout(acme, 'growth');
    const customer = await customerOf(acme);
    expect(link).toEqual({ url: `https://checkout.example/${customer}`, userErrors: [] });
    expect(stripe.calls.at(-1)).toEqual({
      route: 'POST /v1/checkout/sessions',
      authorization: `Bearer ${STRIPE_KEY}`,
      fields: {
        mode: 'subscription',
        customer,
        client_reference_id: acme.id,
        'line_items[0][price]': 'price_growth',
        'line_items[0][quantity]': '1',
        success_url: 'https://firmgraph.example/dashboard',
        cancel_url: 'https://firmgraph.example/dashboard',
      },
    });
    expect((await acme.query('{ viewer { plan } }')).viewer.plan).toBe('free');
  });

  it('uses one customer, however many are opened at once', async () => {
    const acme = await server.account();
    const links = await Promise.all(times(5, () => checkout(acme, 'pro')));
    expect(new Set(links.map(({ url }) => url))).toEqual(
      new Set([`https://checkout.example/${await customerOf(acme)}`]),
    );
  });

  it.each(['active', 'past_due', 'unpaid'])(
    'is refused beside a subscription that is %s, until it ends',
    async (status) => {
      const acme = await server.account();
      await checkout(acme, 'starter');
      const subscription = stripe.subscribe(await customerOf(acme), 'price_starter', status);
      expect(await checkout(acme, 'pro')).toMatchObject(refusal(/portal/));
      subscription.status = 'canceled';
      expect((await checkout(acme, 'pro')).userErrors).toEqual([]);
    },
  );

  it.each(['free', 'enterprise', 'price_pro'])('names the plans on sale when asked for %s', async (plan) => {
    expect((await checkout(await server.account(), plan)).userErrors).toEqual([
      { field: ['plan'], message: 'The plan must be one of: starter, growth, pro.' },
    ]);
  });

  it('is not for the local account', async () => {
    await expect(checkoutUrl(server.app, { id: 'local' }, 'pro')).rejects.toThrow(/local account/);
  });
});

describe('the portal', () => {
  it('opens once the account is a customer', async () => {
    const acme = await server.account();
    expect(await portal(acme)).toMatchObject(refusal(/not bought/));
    await checkout(acme, 'pro');
    expect((await portal(acme)).url).toBe(`https://portal.example/${await customerOf(acme)}`);
    expect(stripe.calls.at(-1).fields.return_url).toBe('https://firmgraph.example/dashboard');
  });
});

describe('billing', () => {
  it('is UNAVAILABLE when Stripe refuses, and logs why without the key', async () => {
    const refusing = await startStripe();
    refusing.intercept = () => [401, { error: { message: `Invalid API Key provided: ${STRIPE_KEY}` } }];
    const other = await keyedServer(refusing.env);
    const reply = await (await other.account()).post(mutation('billingCheckoutCreate(plan: "pro")'));
    expect(reply.code).toBe('UNAVAILABLE');
    expect(JSON.stringify(reply)).not.toContain('Invalid API Key');
    const logged = inspect(other.logs, { depth: null });
    expect(logged).toContain('Invalid API Key');
    expect(logged).not.toContain(STRIPE_KEY);
  });

  it('is off unless it is configured', async () => {
    const plain = await keyedServer();
    const acme = await plain.account();
    expect([await checkout(acme, 'pro'), await portal(acme)]).toMatchObject(times(2, () => refusal(/not set up/)));
    expect(await deliver(plain, eventAbout({ customer: 'cus_1' }))).toBe(404);
  });

  it.each([
    ['sk_test_1', 'https://dashboard.stripe.com/test/customers/cus_1'],
    ['rk_test_1', 'https://dashboard.stripe.com/test/customers/cus_1'],
    ['sk_live_1', 'https://dashboard.stripe.com/customers/cus_1'],
  ])("links into the mode of Stripe's dashboard that %s is for", (key, url) => {
    expect(stripeDashboardUrl({ key }, 'customers', 'cus_1')).toBe(url);
  });
});
