import type { SecondarySource } from './adapter.js';

export const secondarySources: readonly SecondarySource[] = [];
