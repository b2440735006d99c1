import { InputError } from "../issues";
import { decodeText } from "../text/decode";
import { BACKDROP_LIMITS, type Drawing, type NamedBytes } from "./backdrop";

/** How many lists deep each geometry of RFC 7946 holds its lines. A point counts as a line of one position. */
const DEPTHS = new Map([
  ["Point", 0],
  ["MultiPoint", 1],
  ["LineString", 0],
  ["MultiLineString", 1],
  ["Polygon", 1],
  ["MultiPolygon", 2],
]);
const DEEPEST_COLLECTION = 8;

/** Takes the outlines of a GeoJSON file, and nothing else of it. */
export function readDrawing({ name: file, bytes }: NamedBytes): Drawing {
  const points: number[] = [];
  const lengths: number[] = [];
  const fault = (message: string, place?: string): InputError =>
    InputError.of("bad-backdrop", message, { file, place: place || undefined });
  const listAt = (value: unknown, place: string): unknown[] => {
    if (Array.isArray(value)) return value;
    throw fault("Expected a list.", place);
  };

  function addLine(line: unknown[], place: string): void {
    if (points.length / 2 + line.length > BACKDROP_LIMITS.points) {
      const message = `It has more than ${BACKDROP_LIMITS.points.toLocaleString("en-US")} points. Clip or simplify it.`;
      throw InputError.of("too-large", message, { file });
    }
    for (const position of line) {
      const [x, y] = listAt(position, place);
      if (!Number.isFinite(x) || !Number.isFinite(y)) throw fault("A position needs two numbers.", place);
      points.push(x as number, y as number);
    }
    if (line.length) lengths.push(line.length);
  }

  function add(value: unknown, place: string, depth: number): void {
    // A feature may have no geometry.
    if (value === null && depth) return;
    const object = (value ?? {}) as Record<string, unknown>;
    const type = typeof object.type === "string" ? object.type : "";
    const at = (key: string): string => (place ? `${place}.${key}` : key);
    if (depth > DEEPEST_COLLECTION) throw fault("Its collections are nested too deeply.", place);
    if (type === "Feature") return add(object.geometry ?? null, at("geometry"), depth + 1);
    if (type === "FeatureCollection" || type === "GeometryCollection") {
      const key = type === "FeatureCollection" ? "features" : "geometries";
      return listAt(object[key], at(key)).forEach((member, i) => add(member, `${at(key)}[${i}]`, depth + 1));
    }
    if (!DEPTHS.has(type)) throw fault("This is not GeoJSON: it has no known type.", place);
    const where = at("coordinates");
    let lines = [listAt(object.coordinates, where)];
    for (let level = 0; level < DEPTHS.get(type)!; level++) lines = lines.flat().map((line) => listAt(line, where));
    for (const line of lines) addLine(type.endsWith("Point") && line.length ? [line] : line, where);
  }

  const { text } = decodeText(bytes, undefined, file);
  if (!/^\s*\{/.test(text))
    throw fault("A backdrop is a PNG, JPEG or BMP picture, or a GeoJSON file. This is none of them.");
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw fault(`This is not valid JSON. ${(error as Error).message}.`);
  }
  add(json, "", 0);
  if (!lengths.length) throw fault("It has nothing to draw.");
  return { kind: "drawing", name: file, points: Float64Array.from(points), lengths: Uint32Array.from(lengths) };
}
