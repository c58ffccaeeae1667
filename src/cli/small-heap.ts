import { setFlagsFromString } from 'node:v8';

/** On a machine with much memory, V8 lets garbage grow to four times what is alive. Caches and rows stay alive for long. */
export function keepHeapSmall(): void {
  setFlagsFromString('--heap-growing-percent=20');
}
