import { createRequire } from 'node:module';
import { defineIdType } from '../define.js';

const require = createRequire(import.meta.url);
/**
 * A type that the stdnum module of the same name judges: `ar/cuit` for `ar_cuit`. The module sees only numbers of the
 * right shape, and is loaded for the first of them, since the package's index would slow every start of the program.
 */
export function judgedByStdnum(id, name, { parts, checksum = true, ...rule }) {
  let validator;
  function faultOf(body) {
    validator ??= require(`stdnum/lib/cjs/${id.replace('_', '/')}.js`);
    return validator.validate(body).error?.name;
  }
  function component(body) {
    const fault = faultOf(body);
    return fault === undefined || fault === 'InvalidChecksum' ? null : `expected ${parts}`;
  }
  return defineIdType({
    ...rule,
    id,
    name,
    country: id.slice(0, 2).toUpperCase(),
    ...(parts && { component }),
    ...(checksum && { passes: (body) => faultOf(body) === undefined }),
  });
}
