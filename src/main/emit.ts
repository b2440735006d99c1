import type { Events } from "../shared/api";

/** Sends an event to the page. */
export type Emit = <Name extends keyof Events>(name: Name, payload: Events[Name]) => void;
