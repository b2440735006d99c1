import { InputError } from "../core/issues";
import { CANCELLED } from "../shared/contract";

/** Jobs that the window may give up on, by a key. Cancelling one kills its worker, and it fails as `CANCELLED`. */
export class CancellableJobs {
  private readonly going = new Set<{ key: string; began: number; controller: AbortController }>();

  async run<Result>(key: string, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    const job = { key, began: performance.now(), controller: new AbortController() };
    this.going.add(job);
    try {
      return await work(job.controller.signal);
    } finally {
      this.going.delete(job);
    }
  }

  /** A job that ends within `graceMilliseconds` of its start is left to do so, which spares its worker. */
  cancel(key: string, graceMilliseconds = 0): void {
    for (const { key: own, began, controller } of this.going) {
      if (own !== key) continue;
      const abort = (): void => controller.abort(InputError.of(CANCELLED, "It was cancelled."));
      setTimeout(abort, Math.max(0, began + graceMilliseconds - performance.now()));
    }
  }
}
