import { type Backdrop, backdropSchema } from "../../core/backdrop/backdrop";
import type { Database } from "../sqlite/database";
import { revise } from "./revisions";
import { packed, unpacked } from "./stored-values";

/** At most one for each network, by its hash, so that its problems and runs share it. It goes when the network does. */
export class Backdrops {
  constructor(private readonly database: Database) {}

  networks(): string[] {
    return this.database.all("SELECT network FROM backdrops").map(({ network }) => String(network));
  }

  find(network: string): Backdrop | undefined {
    const row = this.database.first("SELECT backdrop FROM backdrops WHERE network = ?", network);
    return row && unpacked(this.database, "a backdrop", backdropSchema, row.backdrop);
  }

  save(network: string, backdrop: Backdrop): void {
    const content = packed("The backdrop", backdropSchema, backdrop);
    this.database.write(() => {
      this.delete(network);
      this.database.change("INSERT INTO backdrops SELECT hash, ? FROM networks WHERE hash = ?", content, network);
    });
  }

  delete(network: string): void {
    this.database.write(() => {
      revise(this.database, `backdrop ${network}`, () => this.find(network));
      this.database.change("DELETE FROM backdrops WHERE network = ?", network);
    });
  }
}
