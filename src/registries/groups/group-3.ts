import type { Adapter } from '../adapter.js';
import { czAres } from '../cz-ares.js';
import { fiPrh } from '../fi-prh.js';
import { frSirene } from '../fr-sirene.js';
import { skRpo } from '../sk-rpo.js';

export const adapters3: Adapter[] = [czAres, skRpo, fiPrh, frSirene];
