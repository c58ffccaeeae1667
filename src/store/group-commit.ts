interface Pending<Item, Outcome> {
  item: Item;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

const MAX_GROUP = 2000;

/**
 * Gathers what arrives in one turn of the event loop, or while a commit is under way, into one transaction: the wait
 * for the disk is then paid once for all of it. `commit` gives one outcome an item, in order.
 */
export class GroupCommit<Item, Outcome> {
  readonly #pending: Pending<Item, Outcome>[] = [];
  #running: Promise<void> | null = null;

  constructor(private readonly commit: (items: Item[]) => Promise<Outcome[]>) {}

  /** Settles once the item is durable, or has failed to be. */
  add(item: Item): Promise<Outcome> {
    this.#running ??= this.#run();
    return new Promise((resolve, reject) => this.#pending.push({ item, resolve, reject }));
  }

  async drained(): Promise<void> {
    await this.#running;
  }

  async #run(): Promise<void> {
    do {
      await new Promise(setImmediate);
      const group = this.#pending.splice(0, MAX_GROUP);
      try {
        const outcomes = await this.commit(group.map(({ item }) => item));
        for (const [i, outcome] of outcomes.entries()) group[i]?.resolve(outcome);
      } catch (error) {
        for (const { reject } of group) reject(error);
      }
    } while (this.#pending.length > 0);
    this.#running = null;
  }
}
