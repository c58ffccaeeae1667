import type { LegalFormClaim } from '../record.js';

/** `language` is a tag such as `en` or `de-CH`. Where there is no label in it, the local one stands in. */
export function labelIn({ labels }: Pick<LegalFormClaim, 'labels'>, language?: string | null): string | null {
  const wanted = language?.toLowerCase().split(/[-_]/)[0];
  const entries = Object.entries(labels);
  return (entries.find(([tag]) => tag === wanted) ?? entries[0])?.[1] ?? null;
}
