/** A body of nothing but digits, in any of these lengths. */
export function digits(...lengths) {
  const pattern = new RegExp(`^(?:${lengths.map((length) => `\\d{${length}}`).join('|')})$`);
  return { pattern, lengths, shape: `${lengths.join(', ').replace(/, (?=\d+$)/, ' or ')} digits` };
}
export function digitsBetween(fewest, most) {
  const lengths = Array.from({ length: most - fewest + 1 }, (_, i) => fewest + i);
  return { ...digits(...lengths), shape: `${fewest === 1 ? 'up' : fewest} to ${most} digits` };
}
export function withoutSeparators(text) {
  return text.replace(/[\s.,:/\\_'"()[\]-]/g, '');
}
/** A `compact` that also drops what is often written in front but is no part of the number, such as zeros. */
export function dropping(lead) {
  return (text) => withoutSeparators(text).replace(lead, '');
}
/** Sets the check character apart. */
export function hyphenated(body) {
  return `${body.slice(0, -1)}-${body.slice(-1)}`;
}
/** Zeros alone pass most check digit rules, and are what people type to get past a required field. */
export function notAllZeros(digits) {
  return /^0+$/.test(digits) ? 'the number is never all zeros' : null;
}
/** Lays characters over the `#` signs of a mask. A text of another length is returned as it is. */
export function masked(text, mask) {
  let next = 0;
  const filled = mask.replace(/#/g, () => text[next++] ?? '');
  return next === text.length ? filled : text;
}
export function defineIdType(rule) {
  const { id, name, country, kind, example, prefix = '', suffix = '', aliases, padTo = 0, canonical, encodes } = rule;
  const { padFrom = padTo - 3 } = rule;
  const bodyOf = (value) => value.slice(prefix.length, value.length - suffix.length);
  const expected = [prefix, rule.shape, suffix].filter(Boolean).join(', then ');
  function withoutAlias(bare) {
    if (prefix && bare.startsWith(prefix)) return bare;
    const alias = aliases?.find((letters) => bare.startsWith(letters));
    return alias ? prefix + bare.slice(alias.length) : bare;
  }
  function compact(text) {
    const bare = withoutAlias(withoutSeparators(text));
    return `${bare.startsWith(prefix) ? '' : prefix}${bare}${bare.endsWith(suffix) ? '' : suffix}`;
  }
  function check(value) {
    const body = bodyOf(value);
    if (!value.startsWith(prefix) || !value.endsWith(suffix) || !rule.pattern.test(body)) {
      const byLength = rule.wrongLength?.test(body) ?? !(rule.lengths.includes(body.length) || /[^A-Z\d]/.test(body));
      const problem = byLength && !rule.pattern.test(body) ? 'LENGTH' : 'FORMAT';
      return { problem, message: `${name}: expected ${expected}, as in ${example}.` };
    }
    const wrongPart = notAllZeros(body) ?? rule.component?.(body);
    if (wrongPart) return { problem: 'COMPONENT', message: `${name}: ${wrongPart}.` };
    if (rule.passes?.(body) === false) {
      return { problem: 'CHECKSUM', message: `${name}: the check digit does not match. Look for a typing mistake.` };
    }
    return null;
  }
  return {
    id,
    name,
    country,
    kind,
    example,
    checksum: rule.passes !== undefined,
    ...(prefix && { prefix }),
    compact: rule.compact ?? compact,
    check,
    display: (value) => rule.display?.(bodyOf(value)) ?? value,
    ...(padTo > 0 && {
      padded: (value) =>
        bodyOf(value).length < padFrom ? value : prefix + bodyOf(value).padStart(padTo, '0') + suffix,
    }),
    ...(canonical && { canonical }),
    ...(encodes && { encodes: (value) => encodes(bodyOf(value)) }),
  };
}
