import { checkoutUrl, portalUrl } from '../accounts/billing/links.js';
import { settingsOf } from '../accounts/billing/stripe.js';
import { badInput } from '../engine/errors.js';
import { type Payload, payloadOf } from './payload.js';
import type { Session } from './session.js';

/** A test key is handed round more freely than a live one, so it must not reach real money. */
async function link(
  { services, principal }: Session,
  open: (account: { id: string }) => Promise<string>,
): Promise<string> {
  settingsOf(services);
  if (principal.environment !== 'LIVE') throw badInput('Billing needs a live key.');
  return open({ id: principal.account });
}

export function billingCheckout(session: Session, plan: string): Promise<Payload<string>> {
  return payloadOf(link(session, (account) => checkoutUrl(session.services, account, plan)));
}

export function billingPortal(session: Session): Promise<Payload<string>> {
  return payloadOf(link(session, (account) => portalUrl(session.services, account)));
}
