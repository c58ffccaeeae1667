import type { Adapter } from '../adapter.js';
import { dkCvr } from '../dk-cvr.js';
import { jpNta } from '../jp-nta.js';
import { plKrs } from '../pl-krs.js';
import { plMf } from '../pl-mf.js';
import { roAnaf } from '../ro-anaf.js';

export const adapters4: Adapter[] = [plMf, plKrs, roAnaf, dkCvr, jpNta];
