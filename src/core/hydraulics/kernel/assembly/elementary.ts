// Powers and logarithms from a table and a short series.
//
// x lies within 1/128 of the centre c of its bin, so x = c·(1 + t) with |t| ≤ 2⁻⁷. By Taylor's theorem the cubic for
// (1 + t)ᵃ is out by at most |binomial(a, 4)|·t⁴·(1 − |t|)ᵃ⁻⁴: 6·10⁻¹¹ for a = 0.852 and 4·10⁻⁹ for a = −0.9.
// The quartic for ln(1 + t) is out by at most |t|⁵/(5·(1 − |t|)⁵) < 7·10⁻¹².

import { both, horner, inverse, minus, plus, times } from "./lanes";

export const SMALLEST: f64 = 1.0 / 4294967296.0;
export const LARGEST: f64 = 4294967295.0;

/** Of a double: the sign, the exponent and the first six bits of the fraction. */
const BIN_BITS: i64 = -1 << 46;
const HALF_BIN: i64 = 1 << 45;

/** 1/c: within 1% of 1/x. */
export function inverseCentre(x: v128): v128 {
  return inverse(v128.or(v128.and(x, i64x2.splat(BIN_BITS)), i64x2.splat(HALF_BIN)));
}

/** The low six bits of the exponent and the first six of the fraction number the bins. */
function lookUp(table: usize, x: v128): v128 {
  const first = (i32x4.extract_lane(x, 1) >>> 11) & 0x7ff8;
  const second = (i32x4.extract_lane(x, 3) >>> 11) & 0x7ff8;
  return v128.load64_lane(table + second, v128.load64_zero(table + first), 1);
}

/** xᵃ from a table of cᵃ, for x from SMALLEST to LARGEST. */
export function power(table: usize, a: f64, x: v128, overCentre: v128): v128 {
  const t = minus(times(x, overCentre), both(1));
  const second = (a * (a - 1)) / 2;
  const third = (second * (a - 2)) / 3;
  const series = plus(horner(1, t, both(a)), times(times(t, t), horner(second, t, both(third))));
  return times(lookUp(table, x), series);
}

/** ln x from a table of ln c, for x from SMALLEST to LARGEST. */
export function logarithm(table: usize, x: v128): v128 {
  const t = minus(times(x, inverseCentre(x)), both(1));
  const curve = horner(-0.5, t, horner(1.0 / 3.0, t, both(-0.25)));
  return plus(plus(lookUp(table, x), t), times(times(t, t), curve));
}

/**
 * xᵃ for any exponent, within 10⁻⁸ of itself, as 2ᵏ·eʳ with |r| ≤ ln 2 / 2. `table` is that of `logarithm`.
 * eʳ is Padé's ratio of cubics P(r)/P(−r): matching eʳ·P(−r) to P(r) up to r⁶ gives P = 120 + 60r + 12r² + r³.
 */
export function anyPower(table: usize, x: f64, a: f64): f64 {
  const exponent = a * f64x2.extract_lane(logarithm(table, both(x)), 0);
  const k = nearest(exponent * Math.LOG2E);
  const r = exponent - k * Math.LN2;
  const even = 120 + 12 * r * r;
  const odd = r * (60 + r * r);
  return ((even + odd) / (even - odd)) * reinterpret<f64>((<i64>k + 1023) << 52);
}
