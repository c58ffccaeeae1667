import { billingCheckout, billingPortal } from '../resolvers/billing.js';
import { builder } from './builder.js';
import { payloadType } from './user-error.js';

const BillingPayload = payloadType<string>('BillingPayload');

builder.objectField(BillingPayload, 'url', (t) =>
  t.exposeString('result', { nullable: true, description: 'A page at Stripe to send the customer to. It expires.' }),
);

builder.mutationFields((t) => ({
  billingCheckoutCreate: t.field({
    type: BillingPayload,
    description: 'Opens Stripe Checkout for a plan. The plan changes once Stripe reports the subscription.',
    args: { plan: t.arg.string({ required: true }) },
    resolve: (_, { plan }, { session }) => billingCheckout(session, plan),
  }),
  billingPortalCreate: t.field({
    type: BillingPayload,
    description: "Opens Stripe's Customer Portal, where the subscription is changed or cancelled.",
    resolve: (_, __, { session }) => billingPortal(session),
  }),
}));
