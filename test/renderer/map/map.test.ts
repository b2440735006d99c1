import { describe, expect, test } from "vitest";
import { colourBy, differenceColouring, UNCLASSED } from "../../../src/renderer/map/colouring";
import { frameWhole, pixelIn } from "../../../src/renderer/map/framing";
import { geometryOf } from "../../../src/renderer/map/geometry";
import { linksTouching, nearestLink } from "../../../src/renderer/map/hit-test";
import { marksOf } from "../../../src/renderer/map/marks";
import { aNetwork } from "../../builders";

const SI = { diameter: "mm", length: "m", pressure: "m", velocity: "m/s", flow: "LPS" };
// In map units the corners are at ±500, and "bent" bulges out to x = 700.
const network = aNetwork()
  .junction("A", { at: [1000, 0] })
  .junction("B", { at: [1000, 1000] })
  .junction("C", { at: [0, 1000] })
  .reservoir("R", 60, { at: [0, 0] })
  .pipe("south", "R", "A", { diameter: 300 })
  .pipe("bent", "A", "B", { diameter: 200 })
  .pipe("north", "B", "C", { diameter: 200 })
  .pipe("west", "C", "R", { diameter: 100 })
  .row("VERTICES", "bent", 1200, 500)
  .build();
const geometry = geometryOf(network);
const box = (left, bottom, right, top) => [
  [left, bottom],
  [right, bottom],
  [right, top],
  [left, top],
];
const labelsOf = ({ classes, classOf }) => [...classOf].map((index) => classes[index]?.label);

describe("picking", () => {
  test("a click follows a pipe's vertices, not the line between its ends", () => {
    expect(nearestLink(geometry, [695, 0], 10)).toEqual({ kind: "link", index: 1 });
    expect(nearestLink(geometry, [500, 0], 10)).toBeUndefined();
  });

  test("an outline takes the pipes that it holds or only crosses", () => {
    expect(linksTouching(geometry, box(-10, -510, 10, -490))).toEqual([0]);
    expect(linksTouching(geometry, box(-400, -400, 520, 400))).toEqual([]);
    expect(linksTouching(geometry, box(-900, -900, 900, 900))).toEqual([0, 1, 2, 3]);
  });

  test("a lasso leaves out what lies in its bay", () => {
    const hook = [
      [-600, 600],
      [-400, 600],
      [-400, -400],
      [400, -400],
      [400, -300],
      [-600, -300],
    ];
    expect(linksTouching(geometry, hook)).toEqual([2, 3]);
  });
});

test.each([
  [840, 570],
  [620, 650],
  [1400, 700],
])("at %i × %i the network is in sight and clear of the legend", (width, height) => {
  const frame = frameWhole(geometry, [width, height], { tools: true, legend: true });
  for (const [x, y] of geometry.paths.flat().map((point) => pixelIn(frame, point))) {
    expect(x > 0 && x < width && y > 44 && y < height).toBe(true);
    expect(x > 180 || y < height - 280).toBe(true);
  }
});

describe("colouring", () => {
  test("tells no deficit from a little, and both from unchecked", () => {
    const results = { deficit: Float64Array.of(0, 0.001, NaN, NaN) };
    const labels = labelsOf(colourBy("deficit", network, { results }, SI));
    expect(labels).toEqual(["No deficit", "Up to 1 m", "Not checked", undefined]);
  });

  test("gives each of a few diameters its own class, in the units on show", () => {
    expect(labelsOf(colourBy("diameter", network, {}, SI))).toEqual(["300 mm", "200 mm", "200 mm", "100 mm"]);
    expect(labelsOf(colourBy("diameter", network, {}, { ...SI, diameter: "in" }))[0]).toBe("11.81 in");
  });

  test("puts maps that share a scale in the same classes", () => {
    const both = [
      [10, 20, 30],
      [30, 60, 90],
    ].map((metres) => ({ results: { pressure: Float64Array.of(...metres, 0) } }));
    const [low, high] = both.map((shown) => colourBy("pressure", network, shown, SI, both));
    expect(low.classes).toEqual(high.classes);
    expect(low.classOf[2]).toBe(high.classOf[0]);
    expect(low.classOf[0]).toBeLessThan(high.classOf[2]);
  });

  test("counts a duplicate when it compares two designs", () => {
    const a = { diameter: Float64Array.of(0.3, 0.2, 0.2), duplicateDiameter: Float64Array.of(0, 0.2, 0) };
    const b = { diameter: Float64Array.of(0.3, 0.25, 0.25), duplicateDiameter: new Float64Array(3) };
    expect(labelsOf(differenceColouring(a, b))).toEqual(["The same", "Larger in A", "Larger in B"]);
  });
});

test("marks all that a design pays for, a new pipe of the file's own size included", () => {
  const choices = { south: 300, bent: "keep", north: { duplicate: 100 }, west: "omit" };
  const { kinds, kindOf } = marksOf(network, { design: { choices } });
  expect(network.links[0].diameter).toBe(0.3);
  expect(kindOf[1]).toBe(UNCLASSED);
  expect([0, 2, 3].map((link) => kinds[kindOf[link]].label)).toEqual(["New pipe", "Duplicated", "Not built"]);
});
