import type { SandboxRegistry } from '../sandbox/registry.js';

export const sandbox1: SandboxRegistry[] = [];
