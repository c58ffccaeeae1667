import type { Adapter } from '../adapter.js';

export const adapters2: Adapter[] = [];
