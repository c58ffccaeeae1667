// A webhook receiver that often fails. It keeps only the events that it has both verified and acknowledged.
import { Webhook } from 'standardwebhooks';
import { serveLoopback } from '../../test/release/outside.mjs';

const FAULTS = [
  (response) => response.writeHead(500).end(),
  (response) => response.writeHead(429).end(),
  (response) => response.destroy(),
  (response) => setTimeout(() => response.destroy(), 3000).unref(),
];

/** `secrets` is to be filled, by path. `events` holds them by id, since a repeat under the same id is allowed. */
export async function startReceiver(dice, weather) {
  const receiver = { secrets: new Map(), events: new Map(), refused: 0 };
  const server = await serveLoopback(({ url, headers }, body, response) => {
    if (!weather.calm && dice.chance(0.4)) {
      receiver.refused++;
      return dice.pick(FAULTS)(response);
    }
    try {
      receiver.events.set(headers['webhook-id'], new Webhook(receiver.secrets.get(url)).verify(body, headers));
      return response.writeHead(204).end();
    } catch {
      return response.writeHead(401).end();
    }
  });
  return Object.assign(receiver, server);
}
