import { Demand, type Waiter } from './demand.js';

interface Flight<T> {
  demand: Demand;
  result: Promise<T>;
}

/** Work in flight, by key, so that identical requests share it. */
export class Flights<T> {
  readonly #interactive = new Map<string, Flight<T>>();
  readonly #background = new Map<string, Flight<T>>();

  /** An interactive caller never joins background work, which may be far back in a queue. */
  join(key: string, waiter: Waiter, background: boolean, start: (demand: Demand) => Promise<T>): Promise<T> {
    const running = [this.#interactive.get(key), background ? this.#background.get(key) : undefined].find(
      (flight) => flight && !flight.demand.signal.aborted,
    );
    if (running) {
      running.demand.join(waiter);
      return running.result;
    }
    const flights = background ? this.#background : this.#interactive;
    const demand = new Demand(background).join(waiter);
    const result = start(demand).finally(() => {
      if (flights.get(key)?.demand === demand) flights.delete(key);
    });
    flights.set(key, { demand, result });
    return result;
  }
}
