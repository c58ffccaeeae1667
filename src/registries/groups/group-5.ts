import type { Adapter } from '../adapter.js';

export const adapters5: Adapter[] = [];
