import type { Failure } from '../../engine/registry.js';
import type { HttpReply } from '../adapter.js';

/** The registry gave no answer. It says nothing about the ID. */
export class RegistryFailure extends Error implements Failure {
  override readonly name = 'RegistryFailure';

  constructor(
    readonly kind: Failure['kind'],
    readonly code: string,
    message: string,
    /** How long the registry wants to be left alone, where no `Retry-After` header says so. */
    readonly pauseMs?: number,
  ) {
    super(message);
  }
}

export function unreadable(what: string): RegistryFailure {
  return new RegistryFailure('unreadable', 'UNREADABLE_REPLY', `The reply could not be understood: ${what}.`);
}

export function wrongRecord(): RegistryFailure {
  return unreadable('it is about another ID than the one asked for');
}

export function nameTooShort(fewest: number): RegistryFailure {
  return new RegistryFailure('refused', 'NAME_TOO_SHORT', `The registry searches for ${fewest} characters or more.`);
}

export function isHtml({ headers, body }: HttpReply): boolean {
  return /^\s*<(!doctype\s+html|html|head|body|h1|title)\b/i.test(body) || /html/i.test(headers['content-type'] ?? '');
}

/** The failure that a reply's HTTP status stands for. `code` is the registry's own, where it gave one. */
export function unexpected(reply: HttpReply, code?: string | null): RegistryFailure {
  const { status } = reply;
  const failure = (kind: Failure['kind'], message: string): RegistryFailure =>
    new RegistryFailure(kind, code || `HTTP_${status}`, `${message} (HTTP ${status}).`);
  if (status === 429) return failure('throttled', 'The registry is throttling requests');
  if (status >= 500 || status === 408) return failure('unreachable', 'The registry is down');
  if (status === 401 || status === 403) return failure('refused', 'The registry refused access');
  if (isHtml(reply)) return failure('unreadable', 'The registry sent a web page in place of data');
  if (status >= 400) return failure('refused', 'The registry refused the request');
  return failure('unreadable', 'The registry sent an unexpected reply');
}
