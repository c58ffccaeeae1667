import type { IdType } from '../id-type.js';
import { tw } from './tw.js';

export const world: IdType[] = [...tw];
