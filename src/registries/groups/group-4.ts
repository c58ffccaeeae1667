import type { Adapter } from '../adapter.js';

export const adapters4: Adapter[] = [];
