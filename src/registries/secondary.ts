import type { LeadSource } from './lead-source.js';
import { wwRdap } from './ww-rdap.js';
import { wwWikidata } from './ww-wikidata.js';

export const secondarySources: readonly LeadSource[] = [wwRdap, wwWikidata];
