// Edits an .inp as an engineer would in a text editor. It imports nothing from the product, so that it can judge it.

const same = (a, b) => a?.toUpperCase() === b.toUpperCase();

/** Seconds in "6", "6:30" or "6:30 PM". */
function secondsOf([text, half] = ["0"]) {
  const seconds = text.split(":").reduce((sum, part, at) => sum + (Number(part) * 3600) / 60 ** at, 0);
  return half && /^[AP]M$/i.test(half) ? (seconds % 43200) + (same(half, "PM") ? 43200 : 0) : seconds;
}
const hours = (seconds) => String(seconds / 3600);

export class InpByHand {
  /** By section, each line's words. */
  sections = new Map();

  constructor(text) {
    let rows = [];
    for (const line of text.split(/\r?\n/)) {
      const words = line.replace(/;.*/, "").trim().split(/\s+/);
      if (words[0].startsWith("[")) rows = this.rows(words[0].slice(1, -1).toUpperCase());
      else if (words[0]) rows.push(words);
    }
    for (const name of ["END", "COORDINATES", "VERTICES", "LABELS"]) this.sections.delete(name);
  }

  rows(name) {
    if (!this.sections.has(name)) this.sections.set(name, []);
    return this.sections.get(name);
  }

  drop(name, test) {
    this.sections.set(
      name,
      this.rows(name).filter((row) => !test(row)),
    );
  }

  text() {
    const filled = [...this.sections].filter(([, rows]) => rows.length);
    return filled.map(([name, rows]) => `[${name}]\n${rows.map((row) => row.join(" ")).join("\n")}\n`).join("");
  }

  copy() {
    return new InpByHand(this.text());
  }

  /** The words after a key such as "Pattern Start". */
  get(section, key) {
    const words = key.split(" ");
    return this.rows(section)
      .find((row) => words.every((word, at) => same(row[at], word)))
      ?.slice(words.length);
  }

  set(section, key, value) {
    this.drop(section, (row) => key.split(" ").every((word, at) => same(row[at], word)));
    this.rows(section).push([...key.split(" "), String(value)]);
    return this;
  }

  get multiplier() {
    return Number(this.get("OPTIONS", "Demand Multiplier")?.[0] ?? 1);
  }

  /** The lines of the rules that follow THEN or ELSE. */
  ruleActions() {
    let isAction = false;
    return this.rows("RULES").filter(
      ([word]) => (isAction = /^(THEN|ELSE)$/i.test(word) || (isAction && same(word, "AND"))),
    );
  }

  switchedLinks() {
    return new Set([...this.rows("CONTROLS").map((row) => row[1]), ...this.ruleActions().map((row) => row[2])]);
  }

  setStatus(link, status) {
    this.drop("STATUS", ([id]) => id === link);
    this.rows("STATUS").push([link, String(status)]);
  }

  /** Nothing may open it again. */
  close(link) {
    this.drop("CONTROLS", (row) => row[1] === link);
    for (const row of this.ruleActions()) if (row[2] === link) row.splice(3, 3, "STATUS", "IS", "CLOSED");
    const pipe = this.rows("PIPES").find(([id]) => id === link);
    if (same(pipe?.[7], "CV")) pipe[7] = "Closed";
    const pump = this.rows("PUMPS").find(([id]) => id === link) ?? [];
    const pattern = pump.findIndex((word, at) => at > 2 && same(word, "PATTERN"));
    if (pattern > 0) pump.splice(pattern, 2);
    this.setStatus(link, "Closed");
    return this;
  }

  /** A line in [DEMANDS] replaces the junction's own demand, so that is written there too. */
  addFire(node, flow) {
    const [, , demand = 0, pattern = ""] = this.rows("JUNCTIONS").find(([id]) => id === node);
    if (!this.rows("DEMANDS").some(([id]) => id === node)) this.rows("DEMANDS").push([node, demand, pattern]);
    this.rows("DEMANDS").push([node, flow / this.multiplier, "by-hand-fire"]);
    this.rows("PATTERNS").push(["by-hand-fire", 1]);
    return this;
  }

  dropDemand(node) {
    this.rows("JUNCTIONS").find(([id]) => id === node)[2] = 0;
    for (const name of ["DEMANDS", "EMITTERS"]) this.drop(name, ([id]) => id === node);
  }

  /** `levelOf` is given a tank's ID and its least and greatest levels. Undefined leaves the level as it is. */
  setLevels(levelOf) {
    for (const row of this.rows("TANKS")) {
      const [least, most] = [Number(row[3]), Number(row[4])];
      row[2] = Math.min(most, Math.max(least, levelOf(row[0], least, most) ?? Number(row[2])));
    }
  }

  movePatterns(seconds) {
    this.set("TIMES", "Pattern Start", hours(secondsOf(this.get("TIMES", "Pattern Start")) + seconds));
  }

  /** The clock moves on, and timers count from the new start. Those that have gone off are struck out. */
  moveClock(seconds) {
    this.set("TIMES", "Start ClockTime", hours((secondsOf(this.get("TIMES", "Start ClockTime")) + seconds) % 86400));
    const isTimer = (row) => same(row[4], "TIME");
    this.drop("CONTROLS", (row) => isTimer(row) && secondsOf([row[5]]) < seconds);
    for (const row of this.rows("CONTROLS").filter(isTimer)) row[5] = hours(secondsOf([row[5]]) - seconds);
    for (const row of this.rows("RULES").filter((one) => same(one[1], "SYSTEM") && same(one[2], "TIME"))) {
      if (row[3] !== ">=") throw new Error("Only a rule's TIME >= can be moved by hand.");
      row[4] = hours(Math.max(0, secondsOf([row[4]]) - seconds));
    }
  }
}
