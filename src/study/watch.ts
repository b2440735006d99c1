import { presenceOf } from "./patience";
import type { Study } from "./study";

const POLL_MILLISECONDS = 1500;

/**
 * Notices what other programs write to a study, and its replacement by another file. It polls, because network drives
 * send no events. `onFailure` hears of the first of a series of failed polls. Returns a function that stops it.
 */
export function watchStudy(study: Study, onChange: () => void, onFailure: (error: unknown) => void): () => void {
  let seen: string | undefined;
  let failing = false;
  let stopped = false;

  function poll(): void {
    try {
      const revision = study.withoutWaiting(() => study.outsideRevision());
      if (failing || revision !== (seen ?? revision)) onChange();
      [seen, failing] = [revision, false];
    } catch (error) {
      if (!failing) onFailure(error);
      failing = true;
    }
  }

  poll();
  const timer = setInterval(async () => {
    if ((await presenceOf(study.path)) === "silent") failing = true;
    else if (!stopped) poll();
  }, POLL_MILLISECONDS);
  return () => {
    stopped = true;
    clearInterval(timer);
  };
}
