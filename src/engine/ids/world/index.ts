import type { IdType } from '../id-type.js';

export const world: IdType[] = [];
