import { auAbr } from '../sandbox/au-abr.js';
import { chUid } from '../sandbox/ch-uid.js';
import { eeAriregister } from '../sandbox/ee-ariregister.js';
import { nzNzbn } from '../sandbox/nz-nzbn.js';
import type { SandboxRegistry } from '../sandbox/registry.js';

export const sandbox5: SandboxRegistry[] = [auAbr, chUid, eeAriregister, nzNzbn];
