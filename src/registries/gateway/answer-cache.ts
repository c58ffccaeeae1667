import { LRUCache } from 'lru-cache';
import type { AnswerLayer, Log } from '../../engine/ports.js';
import type { Answer } from '../../engine/registry.js';
import { type Clock, MINUTE } from '../../engine/time.js';

export interface CacheLayers {
  /** Shared between instances, and free to lose anything. */
  shared?: AnswerLayer | undefined;
  /** Holds the history, so it is the last word. */
  durable?: AnswerLayer | undefined;
}

interface Held {
  answer: Answer;
  readAt: number;
}

/** After this the layers are read again, so that another instance's newer answer, or an erasure, arrives. */
const MEMORY_TRUSTED_MS = 5 * MINUTE;
const MEMORY_BYTES = 48 * 1024 * 1024;

/** The latest answer to each question, however old: in memory, then in the shared layer, then in the durable one. */
export class AnswerCache {
  readonly #memory = new LRUCache<string, Held>({
    maxSize: MEMORY_BYTES,
    sizeCalculation: ({ answer }) =>
      [answer, ...answer.earlier].flatMap(({ raw }) => raw).reduce((size, { body }) => size + body.length, 2000),
  });

  constructor(
    private readonly layers: CacheLayers,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  /** What memory holds, whether or not the layers may have something newer. */
  held(key: string): Answer | null {
    return this.#memory.get(key)?.answer ?? null;
  }

  trusted(key: string): Answer | null {
    const held = this.#memory.get(key);
    return held && this.clock.now() - held.readAt < MEMORY_TRUSTED_MS ? held.answer : null;
  }

  /**
   * Brings the newest answers into memory, reading no further than the first layer whose answer `suffices`.
   * False when the durable layer could not be read.
   */
  async load(keys: readonly string[], suffices: (key: string, answer: Answer) => boolean): Promise<boolean> {
    const shared = (await this.#read(this.layers.shared, keys)) ?? [];
    const rest = keys.filter((key, i) => !(shared[i] && suffices(key, shared[i])));
    return (await this.#read(this.layers.durable, rest)) !== null;
  }

  /** One account's own answer, which is kept for its history alone and never held in a shared place. */
  async readOwn(key: string): Promise<Answer | null> {
    return (await this.layers.durable?.read([key]))?.[0] ?? null;
  }

  writeOwn(key: string, subject: string, answer: Answer, account: string): void {
    this.layers.durable?.write(key, subject, answer, account).catch(this.#warn);
  }

  write(key: string, subject: string, answer: Answer): void {
    this.#hold(key, answer);
    for (const layer of [this.layers.shared, this.layers.durable]) layer?.write(key, subject, answer).catch(this.#warn);
  }

  async erase(subject: string, keys: readonly string[]): Promise<void> {
    for (const key of keys) this.#memory.delete(key);
    await Promise.all([this.layers.shared?.erase(subject, keys), this.layers.durable?.erase(subject, keys)]);
  }

  async #read(layer: AnswerLayer | undefined, keys: readonly string[]): Promise<(Answer | null)[] | null> {
    const answers = layer && keys.length > 0 ? await layer.read(keys).catch(this.#warn) : [];
    for (const [i, key] of keys.entries()) {
      if (answers?.[i]) this.#hold(key, answers[i]);
    }
    return answers;
  }

  #hold(key: string, answer: Answer): void {
    const held = this.held(key);
    const newest = held && held.observedAt > answer.observedAt ? held : answer;
    this.#memory.set(key, { answer: newest, readAt: this.clock.now() });
  }

  readonly #warn = (err: unknown): null => {
    this.log.warn({ err }, 'A layer of the cache failed');
    return null;
  };
}
