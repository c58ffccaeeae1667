import { decide } from './decide.js';
import { findingsOf } from './findings.js';
import { displayOf } from './ids/catalogue.js';
import type { ResolvedInput } from './ids/parsed-id.js';
import { type Inquest, inquire, type Surroundings } from './inquire.js';
import type { Order } from './request.js';
import { dayOf, instantAt, latest } from './time.js';
import type { Environment, Verification } from './verification.js';

export interface Verifier extends Surroundings {
  environment: Environment;
  newId(): string;
}

/** The input with the type that a registry's confirmation picked, where several fitted. */
function settled(input: ResolvedInput, { reading }: Inquest): ResolvedInput {
  if (input.type !== null || !reading) return input;
  return { ...input, ...reading.id, display: displayOf(reading.id), repairs: reading.repairs };
}

/** Checks one ID. A registry's failure is part of the result and never an error. */
export async function verify(order: Order, verifier: Verifier): Promise<Verification> {
  const inquest = await inquire(order, verifier);
  const checkedAt = instantAt(verifier.clock.now());
  const day = dayOf(checkedAt);
  const today = latest([day, ...inquest.accepted.map(({ result }) => result.answer?.localDay)]) ?? day;
  return {
    id: verifier.newId(),
    checkedAt,
    environment: verifier.environment,
    reference: order.reference,
    requester: order.requester?.value ?? null,
    input: settled(order.input, inquest),
    syntax: order.syntax,
    ...decide(order, inquest, verifier.directory, today),
    findings: findingsOf(inquest, day, today),
  };
}
