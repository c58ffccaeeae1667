import { instantAt } from '../engine/time.js';
import {
  createWebhook,
  deleteWebhook,
  enableWebhook,
  eventsOf,
  listDeliveries,
  listWebhooks,
  retryDelivery,
  rotateSecret,
} from '../jobs/webhooks/webhooks.js';
import { type Payload, payloadOf } from '../resolvers/payload.js';
import type { DeliveryRow, WebhookRow } from '../store/job-tables.js';
import { builder } from './builder.js';
import { payloadType } from './user-error.js';

const DeliveryStatusEnum = builder.enumType('DeliveryStatus', { values: ['PENDING', 'DELIVERED', 'FAILED'] as const });

const DeliveryType = builder.objectRef<DeliveryRow>('Delivery').implement({
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Also its `webhook-id` header, on every attempt.' }),
    event: t.exposeString('event'),
    status: t.expose('status', { type: DeliveryStatusEnum }),
    attempts: t.exposeInt('attempts'),
    lastStatusCode: t.exposeInt('last_status_code', { nullable: true }),
    lastError: t.exposeString('last_error', { nullable: true, description: 'Why the last attempt got no reply.' }),
    createdAt: t.field({ type: 'DateTime', resolve: (delivery) => instantAt(delivery.created_at) }),
  }),
});

const WebhookType = builder.objectRef<WebhookRow>('Webhook').implement({
  fields: (t) => ({
    id: t.exposeID('id'),
    url: t.exposeString('url'),
    events: t.stringList({ resolve: eventsOf }),
    enabled: t.boolean({ description: 'False once it has answered 410.', resolve: ({ enabled }) => enabled === 1 }),
    deliveries: t.field({
      type: [DeliveryType],
      description: 'The latest first.',
      args: { first: t.arg.int({ defaultValue: 20, description: 'At most 100.' }) },
      resolve: (webhook, { first }, { session }) => listDeliveries(session.services.db, webhook, first),
    }),
  }),
});

type Shown = WebhookRow & { newSecret?: string };

const WebhookPayload = payloadType<Shown>('WebhookPayload');
const DeliveryPayload = payloadType<DeliveryRow>('DeliveryPayload');

builder.objectFields(WebhookPayload, (t) => ({
  webhook: t.expose('result', { type: WebhookType, nullable: true }),
  secret: t.string({
    nullable: true,
    description: 'The signing secret, when it has just been made. It cannot be read again.',
    resolve: ({ result }) => result?.newSecret,
  }),
}));

builder.objectField(DeliveryPayload, 'delivery', (t) => t.expose('result', { type: DeliveryType, nullable: true }));

const withSecret = (made: Promise<WebhookRow>): Promise<Payload<Shown>> =>
  payloadOf(made.then((webhook) => ({ ...webhook, newSecret: webhook.secret })));

builder.queryField('webhooks', (t) =>
  t.field({
    type: [WebhookType],
    resolve: (_, __, { session }) => listWebhooks(session.services.db, session.principal),
  }),
);

builder.mutationFields((t) => ({
  webhookCreate: t.field({
    type: WebhookPayload,
    description: 'Adds an endpoint for the events listed, or for all.',
    args: { url: t.arg.string({ required: true }), events: t.arg.stringList() },
    resolve: (_, { url, events }, { session }) =>
      withSecret(createWebhook(session.services, session.principal, url, events ?? null)),
  }),
  webhookRotateSecret: t.field({
    type: WebhookPayload,
    description: 'Makes a new secret. For a day, deliveries are signed with the old one too.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { session }) => withSecret(rotateSecret(session.services, session.principal, id)),
  }),
  webhookEnable: t.field({
    type: WebhookPayload,
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { session }) => payloadOf(enableWebhook(session.services, session.principal, id)),
  }),
  webhookDelete: t.field({
    type: WebhookPayload,
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { session }) => payloadOf(deleteWebhook(session.services, session.principal, id)),
  }),
  deliveryRetry: t.field({
    type: DeliveryPayload,
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { session }) => payloadOf(retryDelivery(session.services, session.principal, id)),
  }),
}));
