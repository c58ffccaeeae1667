// What the engine needs to know of registries, and what it gets back from asking one.
import { idKey, sameId } from './ids/catalogue.js';
/** In order of authority. */
export const RANKS = ['business-register', 'tax-registry', 'lei-index', 'secondary'];
/** Names one registry's record of one ID. */
export function subjectOf({ registry, key }) {
  return `${registry}/${idKey(key)}`;
}
export function confirms(record, id) {
  return record?.identifiers.some((listed) => sameId(listed, id)) ?? false;
}
