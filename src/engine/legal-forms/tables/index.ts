import type { FormTable } from '../table.js';
import { GB_FORMS } from './gb.js';
import { NL_FORMS } from './nl.js';
import { NO_FORMS } from './no.js';
import { TW_FORMS } from './tw.js';

export const FORM_TABLES: FormTable[] = [GB_FORMS, NL_FORMS, NO_FORMS, TW_FORMS];
