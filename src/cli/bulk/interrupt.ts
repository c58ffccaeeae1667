/** Runs `last` on SIGINT or SIGTERM, and then lets the signal end the process. Gives the function that calls it off. */
export function onInterrupt(last: () => void): () => void {
  function forget(): void {
    process.off('SIGINT', interrupted).off('SIGTERM', interrupted);
  }
  function interrupted(signal: NodeJS.Signals): void {
    forget();
    last();
    process.kill(process.pid, signal);
  }
  process.on('SIGINT', interrupted).on('SIGTERM', interrupted);
  return forget;
}
