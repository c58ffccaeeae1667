import type { SandboxRegistry } from '../sandbox/registry.js';

export const sandbox5: SandboxRegistry[] = [];
