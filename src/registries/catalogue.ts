import type { Adapter } from './adapter.js';
import { adapters1 } from './groups/group-1.js';
import { adapters2 } from './groups/group-2.js';
import { adapters3 } from './groups/group-3.js';
import { adapters4 } from './groups/group-4.js';
import { adapters5 } from './groups/group-5.js';
import { adapters6 } from './groups/group-6.js';
import { noBrreg } from './no-brreg.js';
import { wwGleif } from './ww-gleif.js';

export const adapters: readonly Adapter[] = [
  noBrreg,
  wwGleif,
  ...adapters1,
  ...adapters2,
  ...adapters3,
  ...adapters4,
  ...adapters5,
  ...adapters6,
];
