import { InputError } from "../../core/issues";

const DEFAULT_PORT = 6379;

export interface QueueAddress {
  /** The address without its user and password, which is the only form that is ever shown. */
  shown: string;
  host: string;
  port: number;
  db: number;
  secure: boolean;
  username?: string;
  password?: string;
}

/** For text that may quote what the user typed, such as an error of usage. */
export function withoutPasswords(text: string): string {
  return text.replace(/\b((?:rediss?|valkeys?):\/*).*@/gi, "$1…@");
}

export function parseQueueAddress(text: string): QueueAddress {
  try {
    const url = new URL(text.trim());
    const db = /^\/?(\d*)$/.exec(url.pathname)?.[1];
    if (/^rediss?:$/.test(url.protocol) && url.hostname && db !== undefined && !url.search && !url.hash) {
      const port = Number(url.port || DEFAULT_PORT);
      return {
        shown: `${url.protocol}//${url.hostname}:${port}${Number(db) ? `/${db}` : ""}`,
        host: url.hostname.replace(/^\[(.*)\]$/, "$1"),
        port,
        db: Number(db),
        secure: url.protocol === "rediss:",
        username: decodeURIComponent(url.username) || undefined,
        password: decodeURIComponent(url.password) || undefined,
      };
    }
  } catch {
    // The parser's own error quotes the text, password and all.
  }
  throw InputError.of(
    "bad-queue-address",
    "Expected redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS. " +
      "In a password, write / ? # and % as %2F, %3F, %23 and %25.",
    { place: "--queue" },
  );
}
