import type { Adapter } from '../adapter.js';

export const adapters6: Adapter[] = [];
