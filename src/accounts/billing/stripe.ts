import type Stripe from 'stripe';
import { badInput, FirmgraphError } from '../../engine/errors.js';
import type { Log } from '../../engine/ports.js';
import { type Clock, SECOND } from '../../engine/time.js';
import type { Db } from '../../store/database.js';
import type { Plans } from '../plans.js';
import type { StripeSettings } from './settings.js';

export interface Billing {
  db: Db;
  plans: Plans;
  clock: Clock;
  log: Log;
  /** Null while billing is off. */
  stripe: StripeSettings | null;
}

export function settingsOf({ stripe }: Billing): StripeSettings {
  if (!stripe) throw badInput('Billing is not set up on this server.');
  return stripe;
}

function hostOf(origin: string): Stripe.StripeConfig {
  const { hostname, port, protocol } = new URL(origin);
  const secure = protocol === 'https:';
  return {
    host: hostname.replace(/^\[|\]$/g, ''),
    port: port || (secure ? 443 : 80),
    protocol: secure ? 'https' : 'http',
  };
}

const clients = new WeakMap<StripeSettings, Promise<Stripe>>();

export function clientOf(settings: StripeSettings): Promise<Stripe> {
  const { key, origin } = settings;
  const config = { timeout: 10 * SECOND, maxNetworkRetries: 1, telemetry: false, ...(origin && hostOf(origin)) };
  const client = clients.get(settings) ?? import('stripe').then(({ default: Client }) => new Client(key, config));
  clients.set(settings, client);
  return client;
}

/** What Stripe says of a failure is for the operator's log alone, and can quote the key. */
export async function askStripe<T>(settings: StripeSettings, call: (stripe: Stripe) => Promise<T>): Promise<T> {
  const stripe = await clientOf(settings);
  try {
    return await call(stripe);
  } catch (error) {
    if (!(error instanceof stripe.errors.StripeError)) throw error;
    const { type, statusCode, requestId, message } = error;
    const cause = Object.assign(new Error(`${type}: ${message.replaceAll(settings.key, '[key]')}`), {
      statusCode,
      requestId,
    });
    throw new FirmgraphError('UNAVAILABLE', 'Stripe could not be reached, or refused the call. Try again.', { cause });
  }
}
