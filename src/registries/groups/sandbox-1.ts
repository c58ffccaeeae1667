import { euVies } from '../sandbox/eu-vies.js';
import type { SandboxRegistry } from '../sandbox/registry.js';

export const sandbox1: SandboxRegistry[] = [euVies];
