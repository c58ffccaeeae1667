import type { Adapter } from '../adapter.js';
import { auAbr } from '../au-abr.js';
import { chUid } from '../ch-uid.js';
import { eeAriregister } from '../ee-ariregister.js';
import { nzNzbn } from '../nz-nzbn.js';

export const adapters5: Adapter[] = [auAbr, chUid, eeAriregister, nzNzbn];
