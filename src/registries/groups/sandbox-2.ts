import { brCnpj } from '../sandbox/br-cnpj.js';
import { gbCompaniesHouse } from '../sandbox/gb-companies-house.js';
import { nlKvk } from '../sandbox/nl-kvk.js';
import type { SandboxRegistry } from '../sandbox/registry.js';
import { twGcis } from '../sandbox/tw-gcis.js';
import { usSec } from '../sandbox/us-sec.js';

export const sandbox2: SandboxRegistry[] = [gbCompaniesHouse, twGcis, nlKvk, usSec, brCnpj];
