// A curve is the number of its points, then their x, then their y.

import { Floats } from "../../kernel/assembly/arrays";

/** Straight between the points, and level beyond them. */
function interpolate(count: i32, xs: Floats, ys: Floats, x: f64): f64 {
  if (x <= xs[0]) return ys[0];
  for (let i = 1; i < count; i++) {
    if (x <= xs[i]) return ys[i] - ((xs[i] - x) * (ys[i] - ys[i - 1])) / (xs[i] - xs[i - 1]);
  }
  return ys[count - 1];
}

export function yAt(address: i32, x: f64): f64 {
  const curve = changetype<Floats>(address);
  const count = <i32>curve[0];
  return interpolate(count, curve.from(1), curve.from(1 + count), x);
}

export function xAt(address: i32, y: f64): f64 {
  const curve = changetype<Floats>(address);
  const count = <i32>curve[0];
  return interpolate(count, curve.from(1 + count), curve.from(1), y);
}
