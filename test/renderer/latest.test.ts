import { describe, expect, it } from "vitest";
import { ref } from "vue";
import { useLatest } from "../../src/renderer/latest";

const settle = () => new Promise((resolve) => setTimeout(resolve));

function controlled(drop?) {
  const input = ref(1);
  const asked = [];
  const latest = useLatest(
    () => input.value,
    (value) => new Promise((resolve, reject) => asked.push({ value, resolve, reject })),
    drop,
  );
  const change = (value) => ((input.value = value), settle());
  return { asked, latest, change };
}

describe("useLatest", () => {
  it("skips the inputs that came and went while a request was out", async () => {
    const { asked, latest, change } = controlled();
    for (const value of [2, 3, 4]) await change(value);
    asked[0].resolve("one");
    await settle();
    expect(asked.map(({ value }) => value)).toEqual([1, 4]);
    expect(latest.current.value).toBeUndefined();
    expect(latest.last.value).toMatchObject({ input: 1, output: "one" });

    asked[1].resolve("four");
    await settle();
    expect([latest.current.value, latest.pending.value]).toEqual(["four", false]);
  });

  it("drops a stale request once, and asks again for an input that an undo brings back", async () => {
    let drops = 0;
    const { asked, latest, change } = controlled(() => drops++);
    for (const value of [2, 3, 1]) await change(value);
    asked[0].reject("cancelled");
    await settle();
    expect([drops, latest.error.value, asked.map(({ value }) => value)]).toEqual([1, undefined, [1, 1]]);

    asked[1].resolve("one");
    await settle();
    await change(2);
    expect([drops, latest.last.value.output]).toEqual([1, "one"]);
  });

  it("reports a failure only for the present input, and tries again when told", async () => {
    const { asked, latest, change } = controlled();
    await change(2);
    asked[0].reject("stale");
    await settle();
    expect(latest.error.value).toBeUndefined();
    asked[1].reject("fresh");
    await settle();
    expect([latest.error.value, asked.length]).toEqual(["fresh", 2]);

    latest.retry();
    asked[2].resolve("two");
    await settle();
    expect([latest.error.value, latest.current.value]).toEqual([undefined, "two"]);
  });
});
