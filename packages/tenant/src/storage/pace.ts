const STRIDE = 512 * 1024;

/**
 * Lets other requests in during long work on bytes. Where the bucket and all objects share one process, as under
 * `npm start`, waiting for them is no pause: workerd reads its sockets only when all that it has left is timers.
 */
export function pace(): (bytes: number) => Promise<void> | undefined {
  let sincePause = 0;
  return (bytes) => {
    sincePause += bytes;
    if (sincePause < STRIDE) return undefined;
    sincePause = 0;
    return scheduler.wait(1);
  };
}
