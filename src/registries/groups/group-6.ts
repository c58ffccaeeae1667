import type { Adapter } from '../adapter.js';
import { caIsed } from '../ca-ised.js';
import { ieCro } from '../ie-cro.js';
import { ilIca } from '../il-ica.js';
import { lvUr } from '../lv-ur.js';
import { sgAcra } from '../sg-acra.js';

export const adapters6: Adapter[] = [ieCro, lvUr, ilIca, sgAcra, caIsed];
