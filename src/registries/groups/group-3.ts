import type { Adapter } from '../adapter.js';

export const adapters3: Adapter[] = [];
