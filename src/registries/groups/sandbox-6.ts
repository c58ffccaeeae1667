import { caIsed } from '../sandbox/ca-ised.js';
import { ieCro } from '../sandbox/ie-cro.js';
import { ilIca } from '../sandbox/il-ica.js';
import { lvUr } from '../sandbox/lv-ur.js';
import type { SandboxRegistry } from '../sandbox/registry.js';
import { sgAcra } from '../sandbox/sg-acra.js';

export const sandbox6: SandboxRegistry[] = [ieCro, lvUr, ilIca, sgAcra, caIsed];
