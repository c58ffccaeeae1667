import type { IdType } from '../id-type.js';
import { no } from './no.js';

export const europe: IdType[] = [...no];
