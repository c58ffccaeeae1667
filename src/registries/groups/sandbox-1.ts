import { euVies } from '../sandbox/eu-vies.js';
import { gbHmrc } from '../sandbox/gb-hmrc.js';
import type { SandboxRegistry } from '../sandbox/registry.js';
import { seBolagsverket } from '../sandbox/se-bolagsverket.js';

export const sandbox1: SandboxRegistry[] = [euVies, gbHmrc, seBolagsverket];
