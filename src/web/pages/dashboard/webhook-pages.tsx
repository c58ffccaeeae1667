import { findOwned } from '../../../jobs/owned.js';
import { EVENT_TYPES } from '../../../jobs/webhooks/events.js';
import { eventsOf, listDeliveries, listWebhooks } from '../../../jobs/webhooks/webhooks.js';
import type { DeliveryRow, WebhookRow } from '../../../store/job-tables.js';
import type { Html, PageContext } from '../context.js';
import type { Form } from '../forms.js';
import { StateBadge } from '../parts/badges.js';
import { Card, Empty, Facts } from '../parts/blocks.js';
import { Action, Checkbox, Field, FormError } from '../parts/fields.js';
import { minuteText } from '../parts/format.js';
import { type Column, Table } from '../parts/table.js';
import { viewerOf } from '../viewer.js';
import { dashboardPage } from './frame.js';

export const WEBHOOKS = '/dashboard/webhooks';

const stateOf = ({ enabled }: WebhookRow): Html => <StateBadge state={enabled ? 'ENABLED' : 'DISABLED'} />;

const WEBHOOK_COLUMNS: Column<WebhookRow>[] = [
  { title: 'URL', cell: ({ id, url }) => <a href={`${WEBHOOKS}/${id}`}>{url}</a> },
  { title: 'Events', cell: (webhook) => (webhook.events === null ? 'All' : eventsOf(webhook).join(', ')) },
  { title: 'State', cell: stateOf },
];

const DELIVERY_COLUMNS: Column<DeliveryRow>[] = [
  { title: 'Event', kind: 'tight', cell: ({ event }) => <code>{event}</code> },
  { title: 'Created (UTC)', kind: 'tight', cell: (delivery) => minuteText(delivery.created_at) },
  { title: 'State', cell: ({ status }) => <StateBadge state={status} /> },
  { title: 'Attempts', kind: 'number', cell: ({ attempts }) => attempts },
  {
    title: 'Last answer',
    cell: ({ last_status_code: code, last_error: error }) => (code ? `HTTP ${code}` : (error ?? '–')),
  },
  {
    title: 'Actions',
    kind: 'actions',
    cell: ({ id, webhook, status }) => (
      <Action
        to={`${WEBHOOKS}/${webhook}/deliveries/${id}/retry`}
        label={status === 'DELIVERED' ? 'Send again' : 'Retry'}
      />
    ),
  },
];

export async function webhooksPage(c: PageContext, form: Form): Promise<Response> {
  const webhooks = await listWebhooks(c.env.services.db, viewerOf(c).principal);
  return dashboardPage(
    c,
    'Webhooks',
    <>
      <Card title="New webhook" note="Events are posted as JSON, and signed as Standard Webhooks describes.">
        <FormError form={form} />
        <form class="stack" method="post" action={WEBHOOKS}>
          <div class="fields">
            <Field
              form={form}
              name="url"
              label="URL"
              type="url"
              placeholder="https://example.com/hooks/firmgraph"
              required
            />
            <button type="submit">Add webhook</button>
          </div>
          <fieldset class="row">
            <legend>Events</legend>
            {EVENT_TYPES.map((event) => (
              <Checkbox name="events" value={event} checked={!form.error || form.all('events').includes(event)}>
                <code>{event}</code>
              </Checkbox>
            ))}
          </fieldset>
        </form>
      </Card>
      <Card title="Endpoints">
        <Table
          columns={WEBHOOK_COLUMNS}
          rows={webhooks}
          empty={
            <Empty title="No webhooks yet">Add one to hear of finished batches and of changes to watched IDs.</Empty>
          }
        />
      </Card>
    </>,
  );
}

export async function webhookPage(c: PageContext, form: Form): Promise<Response> {
  const { db } = c.env.services;
  const webhook = await findOwned(db, 'webhooks', viewerOf(c).principal, c.req.param('id') ?? '');
  if (!webhook) return c.notFound();
  const path = `${WEBHOOKS}/${webhook.id}`;
  return dashboardPage(
    c,
    'Webhook',
    <>
      <FormError form={form} />
      <Card title={webhook.url} aside={stateOf(webhook)}>
        <Facts
          rows={[
            ['Events', eventsOf(webhook).join(', ')],
            !webhook.enabled && ['Disabled because', 'It answered 410 Gone.'],
          ]}
        />
        <div class="row top">
          {!webhook.enabled && <Action to={`${path}/enable`} label="Enable" />}
          <Action to={`${path}/rotate`} label="Replace secret" warning="The old one keeps signing for a day." />
          <Action to={`${path}/delete`} label="Delete" warning="Its deliveries go with it." />
        </div>
      </Card>
      <Card title="Latest deliveries">
        <Table
          columns={DELIVERY_COLUMNS}
          rows={await listDeliveries(db, webhook, 50)}
          empty={
            <Empty title="Nothing has been sent yet">Each event will be listed here with the answer that it got.</Empty>
          }
        />
      </Card>
    </>,
  );
}
