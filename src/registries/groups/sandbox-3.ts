import type { SandboxRegistry } from '../sandbox/registry.js';

export const sandbox3: SandboxRegistry[] = [];
