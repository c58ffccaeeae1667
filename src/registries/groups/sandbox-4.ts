import type { SandboxRegistry } from '../sandbox/registry.js';

export const sandbox4: SandboxRegistry[] = [];
