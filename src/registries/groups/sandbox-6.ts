import type { SandboxRegistry } from '../sandbox/registry.js';

export const sandbox6: SandboxRegistry[] = [];
