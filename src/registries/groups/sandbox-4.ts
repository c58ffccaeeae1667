import { dkCvr } from '../sandbox/dk-cvr.js';
import { jpNta } from '../sandbox/jp-nta.js';
import { plKrs } from '../sandbox/pl-krs.js';
import { plMf } from '../sandbox/pl-mf.js';
import type { SandboxRegistry } from '../sandbox/registry.js';
import { roAnaf } from '../sandbox/ro-anaf.js';

export const sandbox4: SandboxRegistry[] = [plMf, plKrs, roAnaf, dkCvr, jpNta];
