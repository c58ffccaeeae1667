import type { Adapter } from '../adapter.js';
import { euVies } from '../eu-vies.js';

export const adapters1: Adapter[] = [euVies];
