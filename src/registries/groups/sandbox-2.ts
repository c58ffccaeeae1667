import type { SandboxRegistry } from '../sandbox/registry.js';

export const sandbox2: SandboxRegistry[] = [];
