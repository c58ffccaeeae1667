// The pages at Stripe that people are sent to.
import { badInput } from '../../engine/errors.js';
import type { AccountRow } from '../../store/account-tables.js';
import { accountById } from '../accounts.js';
import { LOCAL_ACCOUNT } from '../principal.js';
import type { StripeSettings } from './settings.js';
import { askStripe, type Billing, settingsOf } from './stripe.js';
import { isSubscribed, syncCustomer } from './subscriptions.js';

type Account = Pick<AccountRow, 'id'>;

const returnUrl = ({ publicUrl }: StripeSettings): string => `${publicUrl}/dashboard`;

/** Of two that are made at once, the first stays. */
async function customerOf(billing: Billing, id: string): Promise<string> {
  const { name, stripe_customer: known } = await accountById(billing.db, id);
  if (known) return known;
  const made = await askStripe(settingsOf(billing), (stripe) =>
    stripe.customers.create({ name, metadata: { firmgraph_account: id } }),
  );
  const kept = await billing.db
    .updateTable('accounts')
    .set(({ fn, val }) => ({ stripe_customer: fn.coalesce('stripe_customer', val(made.id)) }))
    .where('id', '=', id)
    .returning('stripe_customer')
    .executeTakeFirstOrThrow();
  return kept.stripe_customer ?? made.id;
}

/** Where to buy a plan. An account that has a subscription changes it in the portal, or it would pay for two. */
export async function checkoutUrl(billing: Billing, { id }: Account, plan: string): Promise<string> {
  const settings = settingsOf(billing);
  const price = settings.prices.get(plan);
  if (!price) throw badInput(`The plan must be one of: ${[...settings.prices.keys()].join(', ')}.`, 'plan');
  if (id === LOCAL_ACCOUNT) throw badInput('The local account has no limits, and needs no plan.');
  const customer = await customerOf(billing, id);
  await syncCustomer(billing, customer);
  if (isSubscribed(await accountById(billing.db, id)))
    throw badInput('This account already has a subscription. Change it in the billing portal.');
  const { url } = await askStripe(settings, (stripe) =>
    stripe.checkout.sessions.create({
      mode: 'subscription',
      customer,
      client_reference_id: id,
      line_items: [{ price, quantity: 1 }],
      success_url: returnUrl(settings),
      cancel_url: returnUrl(settings),
    }),
  );
  if (!url) throw new Error('Expected a Checkout session with a URL');
  return url;
}

/** Where to change or cancel the subscription, and to see invoices. */
export async function portalUrl(billing: Billing, { id }: Account): Promise<string> {
  const settings = settingsOf(billing);
  const { stripe_customer: customer } = await accountById(billing.db, id);
  if (!customer) throw badInput('This account has not bought a plan yet.');
  const { url } = await askStripe(settings, (stripe) =>
    stripe.billingPortal.sessions.create({ customer, return_url: returnUrl(settings) }),
  );
  return url;
}

/** For the operator: an account's `stripe_customer` or `subscription` in Stripe's own dashboard. */
export function stripeDashboardUrl({ key }: StripeSettings, kind: 'customers' | 'subscriptions', id: string): string {
  return `https://dashboard.stripe.com/${/^\w+?_test_/.test(key) ? 'test/' : ''}${kind}/${encodeURIComponent(id)}`;
}
