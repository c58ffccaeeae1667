export interface StripeSettings {
  key: string;
  webhookSecret: string;
  /** Stripe's price id for each plan that can be bought. */
  prices: ReadonlyMap<string, string>;
  /** Where Checkout and the portal send people back to. */
  publicUrl: string;
  /** In place of Stripe's own API host, for an egress proxy or a stand-in. */
  origin: string | null;
}
