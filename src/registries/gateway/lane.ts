// One registry's, or one VIES state's, share of the gateway: its queue, its pace, its retries and its breaker.
import {
  BrokenCircuitError,
  type CircuitBreakerPolicy,
  CircuitState,
  ConsecutiveBreaker,
  circuitBreaker,
  ExponentialBackoff,
  handleWhen,
} from 'cockatiel';
import PQueue from 'p-queue';
import type { Pacer } from '../../engine/ports.js';
import { type Clock, SECOND } from '../../engine/time.js';
import type { Limits } from '../adapter.js';
import { RegistryFailure } from '../kit/failure.js';
import { type Demand, timeLimit } from './demand.js';

export interface LanePolicy {
  /** False lifts pacing, concurrency, breakers and throttling pauses. */
  limited: boolean;
  attempts: number;
  firstBackoffMs: number;
  /** Failed calls in a row that open the breaker. */
  breakAfter: number;
  breakMs: number;
}

export const DEFAULT_POLICY: LanePolicy = {
  limited: true,
  attempts: 3,
  firstBackoffMs: 200,
  breakAfter: 5,
  breakMs: 30 * SECOND,
};

/** `pause` passes on the registry's wish to be left alone for some milliseconds. */
export type Attempt<T> = (signal: AbortSignal, pause: (ms: number) => void) => Promise<T>;

/** A failure that arose here and not at the registry, and so is neither retried nor held against it. */
export class LocalFailure extends RegistryFailure {}

export const tooLate = (): LocalFailure =>
  new LocalFailure('unreachable', 'TIMEOUT', 'The registry did not answer before the deadline.');
const circuitOpen = (): LocalFailure =>
  new LocalFailure('unreachable', 'CIRCUIT_OPEN', 'The registry keeps failing, so it is left alone for a moment.');
const noTurn = (): LocalFailure =>
  new LocalFailure('throttled', 'THROTTLED', "The registry's rate limit allows no call before the deadline.");
const timedOut = (): RegistryFailure =>
  new RegistryFailure('unreachable', 'TIMEOUT', 'The registry did not answer in time.');

/** Silence for this long is the registry's fault, even when the caller's deadline ends the wait. */
const HANG_MS = 10 * SECOND;

function isOutage(error: unknown): error is RegistryFailure {
  return error instanceof RegistryFailure && !(error instanceof LocalFailure) && error.kind !== 'refused';
}

export class Lane {
  readonly #queue: PQueue;
  readonly #breaker: CircuitBreakerPolicy;
  #openedAt = 0;

  constructor(
    readonly name: string,
    private readonly limits: Limits,
    private readonly policy: LanePolicy,
    private readonly pacer: Pacer,
    private readonly clock: Clock,
  ) {
    this.#queue = new PQueue({ concurrency: limits.concurrency });
    this.#breaker = circuitBreaker(handleWhen(isOutage), {
      breaker: new ConsecutiveBreaker(policy.breakAfter),
      halfOpenAfter: policy.breakMs,
    });
    this.#breaker.onBreak(() => {
      this.#openedAt = Date.now();
    });
  }

  /** `half-open` when the next call will be let through as a trial. */
  get state(): 'closed' | 'half-open' | 'open' {
    const { state } = this.#breaker;
    if (state === CircuitState.Closed) return 'closed';
    return state === CircuitState.Open && Date.now() - this.#openedAt < this.policy.breakMs ? 'open' : 'half-open';
  }

  async call<T>(attempt: Attempt<T>, demand: Demand): Promise<T> {
    if (!this.policy.limited) return this.#retrying(attempt, demand);
    // The breaker would have this call wait for the trial call, which may hang.
    if (this.#breaker.state === CircuitState.HalfOpen) throw circuitOpen();
    return this.#breaker
      .execute(() => this.#retrying(attempt, demand))
      .catch((error: unknown) => {
        throw error instanceof BrokenCircuitError ? circuitOpen() : error;
      });
  }

  async #retrying<T>(attempt: Attempt<T>, demand: Demand): Promise<T> {
    let backoff = new ExponentialBackoff({ initialDelay: this.policy.firstBackoffMs, maxDelay: 5 * SECOND }).next();
    let last: RegistryFailure | undefined;
    for (let made = 1; ; made++) {
      let pauseMs = 0;
      const pause = (ms: number): void => {
        pauseMs = Math.max(pauseMs, ms);
        if (ms > 0 && this.policy.limited) void this.pacer.pause(this.name, ms);
      };
      try {
        return await this.#inTurn(() => this.#timed((signal) => attempt(signal, pause), demand), demand);
      } catch (error) {
        if (!isOutage(error)) throw error instanceof LocalFailure ? (last ?? error) : error;
        last = error;
        pause(error.pauseMs ?? 0);
      }
      const wait = Math.max(backoff.duration, pauseMs);
      const hopeless = last.kind === 'unreadable' || this.clock.now() + wait >= demand.deadline;
      if (hopeless || made >= this.policy.attempts) throw last;
      await this.clock.sleep(wait, demand.signal).catch(() => Promise.reject(last));
      backoff = backoff.next(undefined);
    }
  }

  async #inTurn<T>(send: () => Promise<T>, demand: Demand): Promise<T> {
    const { signal } = demand;
    signal.throwIfAborted();
    if (!this.policy.limited) return send();
    // The queue is told of an abort only while the call waits in it. After that, `send` says how the call ended.
    const waiting = new AbortController();
    const leave = (): void => waiting.abort(signal.reason);
    signal.addEventListener('abort', leave, { once: true });
    const paced = async (): Promise<T> => {
      signal.removeEventListener('abort', leave);
      if (this.#breaker.state === CircuitState.Open) throw circuitOpen();
      const wait = await this.pacer.book(this.name, this.limits.rate, demand.deadline - this.clock.now());
      if (wait === null) throw noTurn();
      if (wait > 0) await this.clock.sleep(wait, signal).catch(() => signal.throwIfAborted());
      return send();
    };
    return this.#queue.add(paced, { signal: waiting.signal, priority: demand.background ? 0 : 1 });
  }

  async #timed<T>(send: (signal: AbortSignal) => Promise<T>, demand: Demand): Promise<T> {
    const started = this.clock.now();
    const limit = timeLimit(this.limits.timeoutMs, timedOut, demand.signal);
    try {
      return await send(limit.signal);
    } catch (error) {
      throw error instanceof LocalFailure && this.clock.now() - started >= HANG_MS ? timedOut() : error;
    } finally {
      limit.release();
    }
  }
}
