import { expect, test, vi } from "vitest";
import { z } from "zod";
import { InputError } from "../../src/core/issues";
import { dispatcher } from "../../src/main/dispatch";
import { request } from "../../src/shared/contract";
import { StorageError } from "../../src/study/storage-errors";

function setUp(handler) {
  const log = { error: vi.fn() };
  return {
    log,
    dispatch: dispatcher({ double: request()(z.strictObject({ n: z.number() })) }, { double: handler }, log),
  };
}

test("only a declared request with fitting input reaches its handler", async () => {
  const handler = vi.fn(({ n }) => 2 * n);
  const { dispatch } = setUp(handler);
  for (const name of ["treble", "__proto__", "toString", 7])
    expect(await dispatch(name, { n: 1 })).toHaveProperty("failure");
  for (const input of [undefined, { n: "1" }, { n: 1, path: "x" }])
    expect(await dispatch("double", input)).toHaveProperty("failure");
  expect(handler).not.toHaveBeenCalled();
  expect(await dispatch("double", { n: 21 })).toEqual({ value: 42 });
});

test("bad input keeps its place and is not logged as a fault of the app", async () => {
  const { dispatch, log } = setUp(() => Promise.reject(InputError.of("odd", "It is odd.", { file: "a.inp", line: 3 })));
  const { failure } = await dispatch("double", { n: 1 });
  expect(failure).toMatchObject({ message: "a.inp, line 3: It is odd.", file: "a.inp", issues: [{ line: 3 }] });
  expect(log.error).not.toHaveBeenCalled();
});

test("any other error is logged, and crosses without its stack", async () => {
  const { dispatch, log } = setUp(() => Promise.reject(new RangeError("Too far.")));
  expect(await dispatch("double", { n: 1 })).toEqual({ failure: { message: "Too far." } });
  expect(log.error).toHaveBeenCalledOnce();
});

test("requests that meet a locked study are tried again, in the order in which they came", async () => {
  const saved = [];
  let locked = 3;
  const { dispatch } = setUp(({ n }) => {
    if (n === 1 && locked-- > 0) throw new StorageError("study-busy", "a", "Locked.");
    saved.push(n);
  });
  const first = dispatch("double", { n: 1 });
  await vi.waitUntil(() => locked < 2);
  await Promise.all([first, dispatch("double", { n: 2 })]);
  expect(saved).toEqual([1, 2]);
});
