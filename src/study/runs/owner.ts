import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { hostname } from "node:os";

export const HEARTBEAT_SECONDS = 5;
const SILENT_SECONDS = 60;

/** Hashed, because studies get mailed. */
const MACHINE = createHash("sha256").update(hostname()).digest("hex").slice(0, 12);

/** When Linux started a living process. Undefined for a zombie; different for a later process of the same ID. */
function startOf(pid: number): string | undefined {
  try {
    const status = readFileSync(`/proc/${pid}/stat`, "latin1");
    const fields = status.slice(status.lastIndexOf(")") + 2).split(" ");
    return fields[0] === "Z" ? undefined : fields[19];
  } catch {
    return undefined;
  }
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Marks the runs that this process has queued or is running. */
export const THIS_OWNER = [MACHINE, process.pid, startOf(process.pid) ?? ""].join(":");

/** Asks the system where it can, and otherwise goes by when the owner last wrote to the run. */
export function isOwnerAlive(owner: string, lastWrite: string): boolean {
  if (owner === THIS_OWNER) return true;
  const [machine, id, start] = owner.split(":");
  const pid = Number(id);
  if (!Number.isInteger(pid) || pid <= 0) return false;
  const recent = Math.abs(Date.now() - Date.parse(lastWrite)) < SILENT_SECONDS * 1000;
  if (machine !== MACHINE) return recent;
  return start ? startOf(pid) === start : exists(pid) && recent;
}
