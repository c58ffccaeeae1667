import { decide } from './decide.js';
import { findingsOf } from './findings.js';
import { displayOf } from './ids/catalogue.js';
import type { ResolvedInput } from './ids/parsed-id.js';
import { type Inquest, inquire, type Surroundings } from './inquire.js';
import type { Order } from './request.js';
import { newId } from './stamp.js';
import { type Day, dayOf, instantAt, latest } from './time.js';
import type { Environment, Report, Verification } from './verification.js';

export interface Verifier extends Surroundings {
  environment: Environment;
}

/** The input with the type that a registry's confirmation picked, where several fitted. */
function settled(input: ResolvedInput, { reading }: Inquest): ResolvedInput {
  if (input.type !== null || !reading) return input;
  return { ...input, ...reading.id, display: displayOf(reading.id), repairs: reading.repairs };
}

function reportOf(order: Order, inquest: Inquest, { directory }: Verifier, day: Day): Report {
  const today = latest([day, ...inquest.accepted.map(({ result }) => result.answer?.localDay)]) ?? day;
  return {
    requester: order.requester?.value ?? null,
    input: settled(order.input, inquest),
    syntax: order.syntax,
    ...decide(order, inquest, directory, today),
    findings: findingsOf(inquest, day, today),
  };
}

export function stamped(report: Report, reference: string | null, environment: Environment, now: number): Verification {
  return { id: newId('ver', now), checkedAt: instantAt(now), environment, reference, report };
}

/** Checks one ID. A registry's failure is part of the result and never an error. */
export async function verify(order: Order, verifier: Verifier): Promise<Verification> {
  const inquest = await inquire(order, verifier);
  const now = verifier.clock.now();
  return stamped(reportOf(order, inquest, verifier, dayOf(instantAt(now))), order.reference, verifier.environment, now);
}
