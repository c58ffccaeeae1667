export const ISSUES = [
  'SYNTAX_INVALID',
  'AMBIGUOUS_TYPE',
  'NO_REGISTRY',
  'REGISTRY_NOT_CONFIGURED',
  'REGISTRY_UNREACHABLE',
  'REGISTRY_ERROR',
  'PARTIAL_COVERAGE',
  'STALE_ONLY',
  'FALLBACK_ONLY',
  'REQUESTER_REJECTED',
  'ENTITY_ENDED',
  'ENTITY_RESTRICTED',
  'REGISTRATION_ENDED',
  'REGISTRATION_LAPSED',
  'REQUEST_ERROR',
];
/** A check counts against a quota when it is live and a registry's answer went into it. */
export function isBillable({ environment, report }) {
  const answered = report.findings.sources.some(({ observedAt }) => observedAt !== null);
  return environment === 'LIVE' && answered && report.decision.verdict !== 'UNAVAILABLE';
}
