import type { Adapter } from '../adapter.js';
import { euVies } from '../eu-vies.js';
import { gbHmrc } from '../gb-hmrc.js';
import { seBolagsverket } from '../se-bolagsverket.js';

export const adapters1: Adapter[] = [euVies, gbHmrc, seBolagsverket];
