// A webhook's URL comes from a caller, so it must not lead into the operator's own network.
import ipaddr from 'ipaddr.js';
import { badInput } from '../../engine/errors.js';

const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR('2000::/3');
const LOCAL_NAME = /(^|\.)(localhost|local|internal|home\.arpa)\.?$|^[^.]*\.?$/i;

export function isPublicAddress(text: string): boolean {
  if (!ipaddr.isValid(text)) return false;
  const address = ipaddr.process(text);
  return address.range() === 'unicast' && (address instanceof ipaddr.IPv4 || address.match(GLOBAL_IPV6));
}

/** Refuses what can be told from the URL alone. What its name resolves to is checked on each connection. */
export function checkedUrl(text: string, allowPrivate: boolean): URL {
  const refuse = (why: string): Error => badInput(why, 'url');
  if (text.length > 2000 || !URL.canParse(text))
    throw refuse('The URL must be absolute and at most 2000 characters long, such as https://example.com/hooks.');
  const url = new URL(text);
  if (url.protocol !== 'https:' && !(allowPrivate && url.protocol === 'http:'))
    throw refuse('The URL must start with https://.');
  if (url.username || url.password)
    throw refuse('The URL may not hold a user name or password. Check the signature instead.');
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const isPublic = ipaddr.isValid(host) ? isPublicAddress(host) : !LOCAL_NAME.test(host);
  if (!isPublic && !allowPrivate) throw refuse('The URL must be a public address.');
  return url;
}
