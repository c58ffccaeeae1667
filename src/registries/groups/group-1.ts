import type { Adapter } from '../adapter.js';

export const adapters1: Adapter[] = [];
