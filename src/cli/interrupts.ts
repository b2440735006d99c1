import { EXIT, remark } from "./output";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** npm and npx pass on a Ctrl-C that the terminal has already delivered, so one press can arrive twice. */
const ECHO_MILLISECONDS = 1000;
const LINGER_MILLISECONDS = 500;

let stopCleanly: (() => void) | undefined;

/** On Ctrl-C, calls `tidyUp` and leaves with status 130. Returns a function that stops listening. */
export function listenForInterrupts(tidyUp: () => void): () => void {
  let lastHeard = -Infinity;
  const onSignal = (): void => {
    if (performance.now() - lastHeard < ECHO_MILLISECONDS) return;
    lastHeard = performance.now();
    if (!stopCleanly) {
      tidyUp();
      process.exit(EXIT.interrupted);
    }
    remark("\nStopping. Press Ctrl-C again to leave at once.");
    stopCleanly();
    stopCleanly = undefined;
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return () => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
    stopCleanly = undefined;
  };
}

/** Has the next Ctrl-C call `stop` instead of leaving. */
export function onFirstInterrupt(stop: () => void): void {
  stopCleanly = stop;
}

/** A connection to a Redis that has gone silent can take minutes to close. Once all is printed, it is not waited for. */
export function leaveDespiteConnections(): void {
  setTimeout(() => process.stdout.write("", () => process.exit()), LINGER_MILLISECONDS).unref();
}
