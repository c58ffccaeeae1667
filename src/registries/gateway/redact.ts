import { createHash } from 'node:crypto';
import type { RawReply } from '../../engine/registry.js';
import type { Credentials } from '../adapter.js';

const XML_ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' };

function spellings(secret: string): string[] {
  const inXml = (signs: RegExp): string => secret.replace(signs, (sign) => XML_ENTITIES[sign] ?? sign);
  return [secret, encodeURIComponent(secret), JSON.stringify(secret).slice(1, -1), inXml(/[&<>]/g), inXml(/[&<>"']/g)];
}

/** Some registries echo the credentials in their replies and error messages. */
export function redactor({ key, secret }: Credentials): (text: string) => string {
  const basic = key && Buffer.from(`${key}:${secret}`).toString('base64');
  const secrets = [basic, key, secret].filter(Boolean).flatMap(spellings);
  if (secrets.length === 0) return (text) => text;
  const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const pattern = new RegExp(
    secrets
      .sort((a, b) => b.length - a.length)
      .map(literal)
      .join('|'),
    'gi',
  );
  return (text) => text.replace(pattern, '[redacted]');
}

export function rawReply(contentType: string, body: string): RawReply {
  return { contentType, body, sha256: createHash('sha256').update(body).digest('hex') };
}
