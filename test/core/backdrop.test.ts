import { describe, expect, it } from "vitest";
import { namedBackdrop, worldFileNames } from "../../src/core/backdrop/picture";
import { readBackdrop } from "../../src/core/backdrop/read-backdrop";
import { readNetwork } from "../../src/core/network/read-network";
import { scaleBar, schematicNote } from "../../src/core/network/scale-bar";
import { aBitmap } from "../builders/bitmap";

const named = (name, content) => ({ name, bytes: typeof content === "string" ? Buffer.from(content) : content });
/** Two pipes of 500 m, each drawn 100 long. */
const network = (more = "[COORDINATES]\nR 1000 2000\nA 1100 2000\nB 1100 2100", second = 500) =>
  readNetwork(
    Buffer.from(
      `[JUNCTIONS]\nA 0 1\nB 0 1\n[RESERVOIRS]\nR 50\n[PIPES]\n1 R A 500 200 100\n2 A B ${second} 200 100\n[OPTIONS]\nUnits LPS\n${more}`,
    ),
    "n.inp",
  );
const PLACED = "[COORDINATES]\nR 1000 2000\nA 1100 2000\nB 1100 2100\n";
const picture = named("town.bmp", aBitmap(40, 20));
const geoJson = (value) => named("streets.geojson", JSON.stringify(value));

describe("a picture", () => {
  it("is placed by its world file, which gives the middle of the first pixel", () => {
    const world = named("town.bpw", "\ufeff5\r\n0\r\n0\r\n-5,0\r\n1002.5\r\n2.0975e3\r\n");
    expect(readBackdrop(picture, world, network())).toMatchObject({
      ...{ width: 40, height: 20 },
      ...{ corner: [1000, 2100], across: [5, 0], down: [0, -5] },
    });
    expect(worldFileNames("My.Town.JPEG")).toEqual(["my.town.jgw", "my.town.jpegw", "my.town.wld"]);
  });

  it("is otherwise fitted, unstretched, into the model's own rectangle", () => {
    const model = network(
      `${PLACED}[BACKDROP]\nDIMENSIONS 900 1900 1300 2300\nFILE "C:\\my maps\\old town.bmp"\nOFFSET 10 20`,
    );
    expect(readBackdrop(picture, undefined, model)).toMatchObject({
      corner: [910, 2280],
      across: [10, 0],
      down: [0, -10],
    });
    expect(namedBackdrop(model)).toBe("old town.bmp");
  });
});

it("GeoJSON gives its outlines and dots", () => {
  const [a, b, c] = [
    [1000, 2000],
    [1050, 2000, 12],
    [1050, 2050],
  ];
  const geometries = [
    { type: "Point", coordinates: a },
    { type: "MultiPoint", coordinates: [b, c] },
    { type: "LineString", coordinates: [a, b] },
    { type: "MultiLineString", coordinates: [[a, b, c], []] },
    { type: "GeometryCollection", geometries: [{ type: "Polygon", coordinates: [[a, b, c, a]] }] },
    { type: "MultiPolygon", coordinates: [[[a, b, c, b, a]], [[a, c, b, a]]] },
    null,
  ];
  const features = geometries.map((geometry) => ({ type: "Feature", geometry }));
  const { points, lengths } = readBackdrop(geoJson({ type: "FeatureCollection", features }), undefined, network());
  expect([...lengths]).toEqual([1, 1, 1, 2, 3, 4, 5, 4]);
  expect([points.length, ...points.slice(0, 4)]).toEqual([42, 1000, 2000, 1050, 2000]);
});

it.each([
  ["an SVG", () => [named("map.png", '<svg onload="alert(1)"/>')], "none of them"],
  ["a picture with no place", () => [picture], "Put its world file, town.bpw, beside it"],
  ["a picture cut short", () => [named("a.jpg", Uint8Array.of(255, 216, 255, 224))], "a.jpg: This picture is damaged"],
  [
    "too many pixels",
    () => [named("a.bmp", aBitmap(1, 1).fill(127, 18, 20).fill(127, 22, 24))],
    "32639 × 32639 pixels",
  ],
  ["too many bytes", () => [named("a.png", new Uint8Array(25_000_001))], "the limit for a backdrop is 25 MB"],
  ["a short world file", () => [picture, named("town.wld", "1\n0\n0\n-1\n5")], "town.wld: A world file holds six"],
  ["a flat world file", () => [picture, named("town.wld", "0 0 0 0 1000 2000")], "no size"],
  ["other JSON", () => [geoJson({ type: "constructor" })], "not GeoJSON"],
  ["text for a number", () => [geoJson({ type: "Point", coordinates: ["1", 2] })], "coordinates: A position needs"],
  [
    "degrees",
    () => [geoJson({ type: "Point", coordinates: [-84.5, 38] })],
    "the model at x 1000 to 1100, y 2000 to 2100",
  ],
  ["too many points", () => [geoJson({ type: "LineString", coordinates: Array(500_001).fill(0) })], "500,000 points"],
])("%s is refused, with the cause", (_, files, message) => {
  const [file, worldFile] = files();
  expect(() => readBackdrop(file, worldFile, network())).toThrow(message);
});

it("a map has a scale bar only where its pipes are as long as they are drawn", () => {
  // A pixel is 2 of the file's units, or 10 m.
  expect(scaleBar(network(), 2, false)).toEqual({ label: "1 km", pixels: expect.closeTo(100) });
  expect(scaleBar(network(), 2, true)).toEqual({ label: "2,000 ft", pixels: expect.closeTo(60.96) });
  expect(scaleBar(network(PLACED, 5000), 2, false)).toBeUndefined();
  const laidOut = network("");
  expect([scaleBar(laidOut, 2, false), schematicNote(laidOut)]).toEqual([undefined, "Schematic, not to scale"]);
  expect(() => readBackdrop(picture, undefined, laidOut)).toThrow("no coordinates");
});
