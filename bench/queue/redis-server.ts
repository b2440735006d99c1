import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";

const HOST = "127.0.0.1";

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** A Redis of one's own on the loopback address, which keeps nothing on disk. */
export class RedisServer {
  process?: ChildProcess;
  readonly url: string;

  constructor(
    readonly port: number,
    private readonly options: string[] = [],
  ) {
    this.url = `redis://${HOST}:${port}`;
  }

  async start(): Promise<this> {
    const options = ["--bind", HOST, "--port", String(this.port), "--save", "", "--dir", tmpdir(), ...this.options];
    const child = (this.process = spawn("redis-server", options, { stdio: ["ignore", "pipe", "inherit"] }));
    let log = "";
    await new Promise<void>((resolve, reject) => {
      child.stdout.on("data", (chunk) => (log += chunk).includes("Ready to accept") && resolve());
      child.on("error", (cause) => reject(new Error("Install redis-server to run this.", { cause })));
      child.on("exit", () => reject(new Error(`Redis did not start:\n${log}`)));
    });
    return this;
  }

  async kill(): Promise<void> {
    const child = this.process;
    this.process = undefined;
    if (child?.kill("SIGKILL")) await once(child, "exit");
  }
}
