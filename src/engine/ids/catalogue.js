import { europe } from './europe/index.js';
import { lei } from './lei.js';
import { world } from './world/index.js';
export const idTypes = [...europe, ...world, lei].sort((a, b) => (a.id < b.id ? -1 : 1));
const byId = new Map(idTypes.map((type) => [type.id, type]));
export function findIdType(id) {
  return byId.get(id);
}
export function isWellFormed({ type, value }) {
  return byId.get(type)?.check(value) === null;
}
export function displayOf(id) {
  const type = byId.get(id.type);
  return type && isWellFormed(id) ? type.display(id.value) : id.value;
}
/** The spelling under which an ID is looked up and compared. */
export function canonicalId({ type, value }) {
  return { type, value: byId.get(type)?.canonical?.(value) ?? value };
}
/**
 * Reads an ID as a registry spells it. A wrong check digit is let through, since registries have issued such numbers;
 * anything of the wrong shape gives null.
 */
export function statedId(typeId, text) {
  const type = byId.get(typeId);
  if (!type || !text) return null;
  const compact = type.compact(String(text).trim().toUpperCase());
  const value = [compact, type.padded?.(compact) ?? compact].find((spelling) => {
    const flaw = type.check(spelling);
    return flaw === null || flaw.problem === 'CHECKSUM';
  });
  return value === undefined ? null : canonicalId({ type: typeId, value });
}
export function idKey({ type, value }) {
  return `${type}:${value}`;
}
export function sameId(a, b) {
  return a.type === b.type && a.value === b.value;
}
