/** `labels` follows the table's `languages`. `aliases` are abbreviations and other names that registers use. */
export type Form = [code: string, labels: string[], ...aliases: string[]];

/**
 * One jurisdiction's legal forms. Codes and local labels are those of GLEIF's ISO 20275 list, version 1.6, with its
 * misprints corrected and asides left out. Where English is not a local language, its label is an unofficial gloss.
 */
export interface FormTable {
  /** ISO 3166: a country, or a state or province that has company law of its own. */
  jurisdiction: string;
  /** ISO 639-1, the local one first. */
  languages: string[];
  active: Form[];
  /** Withdrawn from the list, but still found in records. */
  retired?: Form[];
  /** From a retired code to the active one that took its place, or the several that it was split into. */
  successors?: Record<string, string[]>;
}
