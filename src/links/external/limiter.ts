export type Limiter = <T>(job: () => Promise<T>) => Promise<T>;

/** Runs at most `size` jobs at once, in the order that they were given. */
export function createLimiter(size: number): Limiter {
  const waiting: (() => void)[] = [];
  let running = 0;
  return async (job) => {
    if (running < size) running++;
    else await new Promise<void>((start) => waiting.push(start));
    try {
      return await job();
    } finally {
      // The place is handed over, not freed, so that a newcomer cannot take it first.
      const next = waiting.shift();
      if (next) next();
      else running--;
    }
  };
}
