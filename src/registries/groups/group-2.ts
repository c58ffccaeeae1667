import type { Adapter } from '../adapter.js';
import { brCnpj } from '../br-cnpj.js';
import { gbCompaniesHouse } from '../gb-companies-house.js';
import { nlKvk } from '../nl-kvk.js';
import { twGcis } from '../tw-gcis.js';
import { usSec } from '../us-sec.js';

export const adapters2: Adapter[] = [gbCompaniesHouse, twGcis, nlKvk, usSec, brCnpj];
