import { Hono } from 'hono';
import { checkoutUrl, portalUrl } from '../../../accounts/billing/links.js';
import { isSubscribed } from '../../../accounts/billing/subscriptions.js';
import { limitsOf, type Plan } from '../../../accounts/plans.js';
import { LOCAL_ACCOUNT } from '../../../accounts/principal.js';
import { present } from '../../../engine/lists.js';
import type { PageContext, PageEnv } from '../context.js';
import { Form, submission } from '../forms.js';
import { Badge } from '../parts/badges.js';
import { Card, Facts } from '../parts/blocks.js';
import { Action, FormError } from '../parts/fields.js';
import { figure, planName } from '../parts/format.js';
import { type Column, Table } from '../parts/table.js';
import { termsRows } from '../parts/terms.js';
import { contentPolicy } from '../protection.js';
import { admittedSession, viewerOf } from '../viewer.js';
import { dashboardPage } from './frame.js';

const PATH = '/dashboard/plan';

const limitText = (limit: number | null): string => (limit === null ? 'No limit' : figure(limit));

function planPage(c: PageContext, form: Form): Promise<Response> {
  const { plans, stripe } = c.env.services;
  const { account } = viewerOf(c);
  const subscribed = isSubscribed(account);
  const onSale = (name: string): boolean =>
    !subscribed && account.id !== LOCAL_ACCOUNT && Boolean(stripe?.prices.has(name));
  const columns: Column<Plan & { name: string }>[] = [
    { title: 'Plan', cell: ({ name }) => planName(name) },
    { title: 'Checks a month', kind: 'number', cell: ({ quota }) => limitText(quota) },
    { title: 'Requests a minute', kind: 'number', cell: ({ rate }) => limitText(rate) },
    {
      title: 'Past the quota',
      cell: ({ quota, overage }) => (quota === null ? '–' : overage ? 'Checks go on' : 'Checks stop'),
    },
    {
      title: 'Actions',
      kind: 'actions',
      cell: ({ name }) =>
        name === account.plan ? (
          <Badge tone="good">Your plan</Badge>
        ) : (
          onSale(name) && <Action to={`${PATH}/checkout/${name}`} label={`Choose ${planName(name)}`} />
        ),
    },
  ];
  // A browser holds the redirect after a form to this policy too, and Checkout may be on the operator's own domain.
  c.header('content-security-policy', contentPolicy(present(['https:', stripe?.origin])));
  return dashboardPage(
    c,
    'Plan',
    <>
      <FormError form={form} />
      <Card
        title={planName(account.plan)}
        aside={account.stripe_customer && <Action to={`${PATH}/portal`} label="Manage billing at Stripe" />}
      >
        <Facts rows={termsRows(account, limitsOf(account, plans))} />
      </Card>
      <Card
        title="All plans"
        note={subscribed ? 'Change or cancel your subscription at Stripe.' : 'Stripe shows the price before you pay.'}
      >
        <Table columns={columns} rows={[...plans].map(([name, plan]) => ({ name, ...plan }))} />
      </Card>
    </>,
  );
}

async function checkout(c: PageContext): Promise<Response> {
  const { services } = await admittedSession(c);
  return c.redirect(await checkoutUrl(services, viewerOf(c).account, c.req.param('plan') ?? ''), 303);
}

async function portal(c: PageContext): Promise<Response> {
  const { services } = await admittedSession(c);
  return c.redirect(await portalUrl(services, viewerOf(c).account), 303);
}

export const planRoutes = new Hono<PageEnv>()
  .use(async (c, next) => (c.env.services.stripe ? next() : c.notFound()))
  .get('/', (c) => planPage(c, new Form()))
  .post('/checkout/:plan', submission(checkout, planPage))
  .post('/portal', submission(portal, planPage));
