// An account's plan follows what Stripe says now, never what an event says. So the order of events does not matter.
import type Stripe from 'stripe';
import { sortedBy } from '../../engine/lists.js';
import { SECOND } from '../../engine/time.js';
import type { AccountRow } from '../../store/account-tables.js';
import type { Db } from '../../store/database.js';
import { basePlan } from '../plans.js';
import { askStripe, type Billing, settingsOf } from './stripe.js';

/** While a payment is `past_due`, Stripe is still trying to collect it. */
const PAYING: readonly string[] = ['active', 'trialing', 'past_due'];
const ENDED: readonly string[] = ['canceled', 'incomplete_expired'];

type Standing = Pick<AccountRow, 'subscription' | 'subscription_status' | 'paid_plan' | 'period_start' | 'period_end'>;

const NONE: Standing = {
  subscription: null,
  subscription_status: null,
  paid_plan: null,
  period_start: null,
  period_end: null,
};

/** Whether the account has a subscription that is billed, or may be again. */
export function isSubscribed({ subscription_status: status }: Standing): boolean {
  return status !== null && !ENDED.includes(status);
}

/** Nothing for a subscription to something else that the operator sells. */
function standingsIn(billing: Billing, account: AccountRow, { id, status, items }: Stripe.Subscription): Standing[] {
  const standing = (plan: string | null, item: Stripe.SubscriptionItem): Standing => ({
    subscription: id,
    subscription_status: status,
    paid_plan: PAYING.includes(status) ? plan : null,
    period_start: item.current_period_start * SECOND,
    period_end: item.current_period_end * SECOND,
  });
  const known = [...settingsOf(billing).prices].flatMap(([plan, price]) =>
    items.data.filter((item) => item.price.id === price).map((item) => standing(plan, item)),
  );
  if (known.length > 0) return known;
  if (!ENDED.includes(status)) {
    billing.log.warn(
      { account: account.id, subscription: id },
      'A subscription has no price of FIRMGRAPH_STRIPE_PRICES',
    );
  }
  // Whoever still pays a price that is no longer on sale keeps the plan.
  return id === account.subscription ? items.data.slice(0, 1).map((item) => standing(account.paid_plan, item)) : [];
}

/** The highest plan that is paid for; failing that, the latest subscription that has not ended, or the latest. */
function standingOf(billing: Billing, account: AccountRow, subscriptions: readonly Stripe.Subscription[]): Standing {
  const plans = [...billing.plans.keys()];
  const rank = (one: Standing): number =>
    one.paid_plan ? 2 + plans.indexOf(one.paid_plan) : Number(isSubscribed(one));
  const all = sortedBy(subscriptions, ({ created }) => created).flatMap((one) => standingsIn(billing, account, one));
  return sortedBy(all, rank).at(-1) ?? NONE;
}

/** Only a change in what is paid for moves the plan, so a repeated event cannot undo what the operator has set since. */
function termsAfter({ plans }: Billing, before: AccountRow, { paid_plan: paid }: Standing): Partial<AccountRow> {
  if (paid === before.paid_plan || (paid === null && before.plan !== before.paid_plan)) return {};
  return { plan: paid ?? basePlan(plans), quota: null, rate: null };
}

function subscriptionsOf(billing: Billing, customer: string): Promise<Stripe.Subscription[]> {
  return askStripe(settingsOf(billing), (stripe) =>
    stripe.subscriptions.list({ customer, status: 'all', limit: 100 }).autoPagingToArray({ limit: 1000 }),
  );
}

async function apply(billing: Billing, trx: Db, before: AccountRow, all: Stripe.Subscription[]): Promise<void> {
  const standing = standingOf(billing, before, all);
  const change = { ...standing, ...termsAfter(billing, before, standing) };
  await trx.updateTable('accounts').set(change).where('id', '=', before.id).execute();
}

/**
 * Brings a customer's account up to date, if there is one. Each reading is numbered before it begins, and none replaces
 * a later one. The last event's reading begins after the last change, so that is what remains, on any instance.
 */
export async function syncCustomer(billing: Billing, customer: string): Promise<void> {
  const reading = await billing.db
    .updateTable('accounts')
    .set((row) => ({ readings_begun: row('readings_begun', '+', 1) }))
    .where('stripe_customer', '=', customer)
    .returning('readings_begun as number')
    .executeTakeFirst();
  if (!reading) return;
  const subscriptions = await subscriptionsOf(billing, customer);
  await billing.db.transaction().execute(async (trx) => {
    const account = await trx
      .updateTable('accounts')
      .set({ reading_applied: reading.number })
      .where('stripe_customer', '=', customer)
      .where('reading_applied', '<', reading.number)
      .returningAll()
      .executeTakeFirst();
    if (account) await apply(billing, trx, account, subscriptions);
  });
}

/** For a customer that was deleted at Stripe, which ends its subscriptions for good. */
export function forgetCustomer(billing: Billing, customer: string): Promise<void> {
  return billing.db.transaction().execute(async (trx) => {
    const account = await trx
      .updateTable('accounts')
      .set({ stripe_customer: null })
      .where('stripe_customer', '=', customer)
      .returningAll()
      .executeTakeFirst();
    if (account) await apply(billing, trx, account, []);
  });
}
