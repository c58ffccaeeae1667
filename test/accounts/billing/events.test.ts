import { describe, expect, it } from 'vitest';
import { accountById, updateAccount } from '../../../src/accounts/accounts.js';
import { checkoutUrl } from '../../../src/accounts/billing/links.js';
import { databases } from '../../support/services.js';
import { keyedServer, times, until, VIEWER } from '../keyed.js';
import { deliver, eventAbout, PERIOD, signatureOf, startStripe } from './stand-in.js';

describe.for(await databases())("Stripe's events, on $name", async ({ newDatabase }) => {
  const stripe = await startStripe();
  const env = { ...stripe.env, DATABASE_URL: await newDatabase(), FIRMGRAPH_WORKERS: 'off' };
  const server = await keyedServer(env);
  const twin = await keyedServer(env);

  async function tell(object, type) {
    expect(await deliver(server, eventAbout(object, type))).toBe(200);
  }

  async function newCustomer(terms = { plan: 'free' }) {
    const client = await server.account(terms);
    await checkoutUrl(server.app, client, 'starter');
    const row = () => accountById(server.db, client.id);
    const customer = (await row()).stripe_customer;
    async function buy(price, status) {
      const subscription = stripe.subscribe(customer, price, status);
      await tell(subscription, 'customer.subscription.created');
      return subscription;
    }
    const update = (change) => updateAccount(server.db, server.app.plans, client.id, change);
    return { ...client, customer, row, buy, update, plan: async () => (await row()).plan };
  }

  const change = (subscription, status) => tell(Object.assign(subscription, { status }));

  it('set plan, status and period, and with them quota and rate', async () => {
    const acme = await newCustomer();
    const { id } = stripe.subscribe(acme.customer, 'price_growth');
    await tell({ object: 'checkout.session', customer: acme.customer }, 'checkout.session.completed');
    expect(await acme.row()).toMatchObject({
      plan: 'growth',
      subscription: id,
      subscription_status: 'active',
      period_start: PERIOD.start * 1000,
      period_end: PERIOD.end * 1000,
    });
    expect((await acme.usage()).quota).toBe(25_000);
    expect((await acme.post(VIEWER)).headers.get('x-ratelimit-limit')).toBe('1200');
  });

  it.each([
    ['trialing', 'pro'],
    ['past_due', 'pro'],
    ['unpaid', 'free'],
    ['paused', 'free'],
    ['canceled', 'free'],
    ['a_status_of_the_future', 'free'],
  ])('leave a subscription that becomes %s on %s', async (status, plan) => {
    const acme = await newCustomer();
    const subscription = await acme.buy('price_pro');
    await change(subscription, status);
    expect(await acme.row()).toMatchObject({ plan, subscription_status: status });
    await change(subscription, 'active');
    expect(await acme.plan()).toBe('pro');
  });

  it('give nothing for a first payment that has not gone through', async () => {
    const acme = await newCustomer({ quota: 7 });
    await acme.buy('price_pro', 'incomplete');
    expect(await acme.row()).toMatchObject({ plan: 'custom', quota: 7, subscription_status: 'incomplete' });
  });

  it('do no harm when they are repeated, late, concurrent and of the same second', async () => {
    const acme = await newCustomer();
    const subscription = stripe.subscribe(acme.customer, 'price_starter', 'incomplete');
    const created = eventAbout(subscription, 'customer.subscription.created');
    const paid = eventAbout(Object.assign(subscription, { status: 'active' }));
    subscription.items.data[0].price.id = 'price_growth';
    const events = [eventAbout(subscription), paid, created];
    const statuses = await Promise.all(times(12, (i) => deliver(i % 2 ? server : twin, events[i % 3])));
    expect(statuses).toEqual(times(12, () => 200));
    await deliver(server, created);
    expect(await acme.row()).toMatchObject({ plan: 'growth', subscription_status: 'active' });
    await change(subscription, 'canceled');
    await deliver(server, paid);
    expect(await acme.plan()).toBe('free');
  });

  it("never let one instance's slow reading replace another's later one", async () => {
    const acme = await newCustomer();
    const subscription = stripe.subscribe(acme.customer, 'price_pro');
    const held = [];
    stripe.intercept = () => (held.length > 0 ? undefined : new Promise((resolve) => held.push(resolve)));
    const slow = deliver(twin, eventAbout(subscription));
    const release = await until(() => held[0]);
    await change(subscription, 'canceled');
    release();
    expect(await slow).toBe(200);
    expect(await acme.row()).toMatchObject({ plan: 'free', subscription_status: 'canceled' });
  });

  it('give the higher plan of two subscriptions, and the other when that ends', async () => {
    const acme = await newCustomer();
    const [pro, starter] = [await acme.buy('price_pro'), await acme.buy('price_starter')];
    expect(await acme.row()).toMatchObject({ plan: 'pro', subscription: pro.id });
    await change(pro, 'canceled');
    expect(await acme.row()).toMatchObject({ plan: 'starter', subscription: starter.id });
  });

  it('keep the plan when they are about other subscriptions, however many have ended', async () => {
    const acme = await newCustomer();
    const current = await acme.buy('price_starter');
    const ended = times(7, () => stripe.subscribe(acme.customer, 'price_pro', 'canceled'));
    await tell(ended[0], 'customer.subscription.deleted');
    expect(await acme.row()).toMatchObject({ plan: 'starter', subscription: current.id });
  });

  it('give no plan for an unknown price, and say so in the log', async () => {
    const acme = await newCustomer();
    const { id } = await acme.buy('price_of_something_else');
    expect(await acme.row()).toMatchObject({ plan: 'free', subscription: null });
    expect(server.logs.filter(({ subscription }) => subscription === id)).toMatchObject([{ level: 'warn' }]);
  });

  it('leave the plan with whoever pays a price that is no longer on sale, until they stop', async () => {
    const acme = await newCustomer();
    const subscription = await acme.buy('price_growth');
    subscription.items.data[0].price.id = 'price_of_last_year';
    await tell(subscription);
    expect(await acme.plan()).toBe('growth');
    await change(subscription, 'canceled');
    expect(await acme.plan()).toBe('free');
  });

  it("remove the account's own limits when the paid plan changes, and only then", async () => {
    const acme = await newCustomer({ quota: 5, rate: 5 });
    const subscription = await acme.buy('price_starter');
    expect(await acme.row()).toMatchObject({ plan: 'starter', quota: null, rate: null });
    await acme.update({ quota: 9000 });
    await tell(subscription);
    expect((await acme.row()).quota).toBe(9000);
    await change(subscription, 'unpaid');
    expect(await acme.row()).toMatchObject({ plan: 'free', quota: null });
  });

  it('leave a plan that the operator has set since', async () => {
    const acme = await newCustomer();
    const subscription = await acme.buy('price_pro');
    await acme.update({ plan: 'enterprise' });
    await tell(subscription);
    await change(subscription, 'canceled');
    expect(await acme.row()).toMatchObject({ plan: 'enterprise', subscription_status: 'canceled' });
  });

  it('forget a deleted customer, so that the account can buy again', async () => {
    const acme = await newCustomer();
    const subscription = await acme.buy('price_pro');
    await tell({ id: acme.customer, object: 'customer' }, 'customer.deleted');
    await tell(subscription);
    expect(await acme.row()).toMatchObject({ plan: 'free', stripe_customer: null, subscription: null });
    expect(await checkoutUrl(server.app, acme, 'pro')).toContain((await acme.row()).stripe_customer);
  });

  it('are accepted, and ask Stripe nothing, for an unknown customer or type', async () => {
    const acme = await newCustomer();
    const asked = stripe.calls.length;
    await tell(stripe.subscribe('cus_of_another_shop', 'price_pro'));
    await tell({ customer: null }, 'checkout.session.completed');
    await tell({ customer: acme.customer }, 'charge.succeeded');
    expect(stripe.calls).toHaveLength(asked);
  });

  it('fail while Stripe cannot be read, so that they are sent again', async () => {
    const acme = await newCustomer();
    const subscription = await acme.buy('price_pro');
    stripe.intercept = () => [429, { error: { message: 'Too many requests' } }];
    const status = await deliver(server, eventAbout(Object.assign(subscription, { status: 'canceled' })));
    stripe.intercept = () => undefined;
    expect([status, await acme.plan()]).toEqual([503, 'pro']);
    await tell(subscription);
    expect(await acme.plan()).toBe('free');
  });

  it.each([
    ['no signature', () => null],
    ['junk for a signature', () => 't=now,v1=é'],
    ['another secret', (body, now) => signatureOf(body, now, 'whsec_other')],
    ['the signature of another body', (body, now) => signatureOf(`${body} `, now)],
    ['a signature more than five minutes old', (body, now) => signatureOf(body, now - 302_000)],
  ])('are refused with %s', async (_, sign) => {
    const acme = await newCustomer();
    const body = eventAbout(stripe.subscribe(acme.customer, 'price_pro'));
    expect(await deliver(server, body, sign(body, server.clock.now()))).toBe(400);
    expect(await acme.plan()).toBe('free');
  });

  it('are refused past a mebibyte', async () => {
    expect(await deliver(server, ' '.repeat(2 ** 20 + 1))).toBe(413);
  });
});
