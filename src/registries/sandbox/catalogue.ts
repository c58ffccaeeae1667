import { sandbox1 } from '../groups/sandbox-1.js';
import { sandbox2 } from '../groups/sandbox-2.js';
import { sandbox3 } from '../groups/sandbox-3.js';
import { sandbox4 } from '../groups/sandbox-4.js';
import { sandbox5 } from '../groups/sandbox-5.js';
import { sandbox6 } from '../groups/sandbox-6.js';
import { noBrreg } from './no-brreg.js';
import type { SandboxRegistry } from './registry.js';
import { wwGleif } from './ww-gleif.js';

export const sandbox: readonly SandboxRegistry[] = [
  noBrreg,
  wwGleif,
  ...sandbox1,
  ...sandbox2,
  ...sandbox3,
  ...sandbox4,
  ...sandbox5,
  ...sandbox6,
];
