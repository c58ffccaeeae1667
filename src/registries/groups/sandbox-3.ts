import { czAres } from '../sandbox/cz-ares.js';
import { fiPrh } from '../sandbox/fi-prh.js';
import { frSirene } from '../sandbox/fr-sirene.js';
import type { SandboxRegistry } from '../sandbox/registry.js';
import { skRpo } from '../sandbox/sk-rpo.js';

export const sandbox3: SandboxRegistry[] = [czAres, skRpo, fiPrh, frSirene];
