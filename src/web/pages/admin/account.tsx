import { usageFrom } from '../../../accounts/accounts.js';
import { stripeDashboardUrl } from '../../../accounts/billing/links.js';
import type { StripeSettings } from '../../../accounts/billing/settings.js';
import { listKeys } from '../../../accounts/keys.js';
import { limitsOf } from '../../../accounts/plans.js';
import { listUsers } from '../../../accounts/users/users.js';
import { dayOf } from '../../../engine/time.js';
import type { AccountRow } from '../../../store/account-tables.js';
import { accountsWithUsage, dailyCounts, latestChecks } from '../../../store/reporting.js';
import type { VerificationRow } from '../../../store/tables.js';
import type { Html, PageContext } from '../context.js';
import { Badge, EnvironmentBadge, VerdictBadge } from '../parts/badges.js';
import { Card, Empty, Facts, Stat } from '../parts/blocks.js';
import { dayAt, figure, minuteText, planName } from '../parts/format.js';
import { KEY_COLUMNS } from '../parts/key-columns.js';
import { page } from '../parts/layout.js';
import { type Column, Table } from '../parts/table.js';
import { termsRows } from '../parts/terms.js';
import { UsageChart, UsageStat } from '../parts/usage.js';
import { todayOf } from '../viewer.js';

const CHECKS_SHOWN = 100;

const CHECK_COLUMNS: Column<VerificationRow>[] = [
  { title: 'ID', cell: ({ value }) => value || 'Empty' },
  { title: 'Verdict', cell: ({ verdict }) => <VerdictBadge verdict={verdict} /> },
  { title: 'Data', cell: ({ environment }) => <EnvironmentBadge environment={environment} /> },
  { title: 'Reference', cell: ({ reference }) => reference ?? '–' },
  { title: 'Checked (UTC)', kind: 'tight', cell: (check) => minuteText(check.checked_at) },
];

function StripeLinks({ stripe, account }: { stripe: StripeSettings; account: AccountRow }): Html {
  const { stripe_customer: customer, subscription } = account;
  return (
    <p class="row">
      {customer && <a href={stripeDashboardUrl(stripe, 'customers', customer)}>Customer at Stripe</a>}
      {subscription && <a href={stripeDashboardUrl(stripe, 'subscriptions', subscription)}>Subscription at Stripe</a>}
    </p>
  );
}

export async function accountPage(c: PageContext): Promise<Response> {
  const { db, plans, clock, stripe } = c.env.services;
  const [account] = await accountsWithUsage(db, todayOf(c), { id: c.req.param('id') ?? '' });
  if (!account) return c.notFound();
  const [keys, days, checks, users] = await Promise.all([
    listKeys(db, account.id),
    dailyCounts(db, account.id, todayOf(c)),
    latestChecks(db, account.id, CHECKS_SHOWN),
    listUsers(db, account.id),
  ]);
  const limits = limitsOf(account, plans);
  const usage = usageFrom(account.live, limits.quota, clock.now());
  const people = users.map(({ email, admin }) => (admin ? `${email} (admin)` : email)).join(', ');
  return page(
    c,
    { title: account.name },
    <>
      <header class="split">
        <div>
          <a href="/admin">All accounts</a>
          <h1>
            <bdi>{account.name}</bdi>
          </h1>
        </div>
        <Badge>{planName(account.plan)}</Badge>
      </header>
      <div class="stats">
        <UsageStat usage={usage} />
        <Stat label="Overage this month" value={figure(usage.overage)}>
          Counts start again on {dayOf(usage.resetsAt)}
        </Stat>
        <Stat label="Test checks this month" value={figure(account.test)} />
      </div>
      <Card title="Plan and subscription" aside={stripe && <StripeLinks stripe={stripe} account={account} />}>
        <Facts
          rows={[...termsRows(account, limits), ['Created', dayAt(account.created_at)], ['Users', people || 'None']]}
        />
      </Card>
      <UsageChart days={days} />
      <Card title="API keys">
        <Table columns={KEY_COLUMNS} rows={keys} empty={<Empty title="No keys" />} />
      </Card>
      <Card title={`Last ${CHECKS_SHOWN} checks`}>
        <Table columns={CHECK_COLUMNS} rows={checks} empty={<Empty title="No checks" />} />
      </Card>
    </>,
  );
}
