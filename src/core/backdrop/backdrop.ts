import { z } from "zod";

/** A picture is held decoded, at four bytes a pixel, and a drawing is stroked afresh at each zoom. */
export const BACKDROP_LIMITS = { bytes: 25_000_000, pixels: 40_000_000, points: 500_000 };

const name = z.string().max(1000);
const pixels = z.int().positive();
const finite = z.number();
const arrayOf = <Values extends ArrayLike<number>>(type: new () => Values, most: number): z.ZodType<Values> =>
  z.custom<Values>((value) => value instanceof type && value.length <= most);

/** What lies under a network's map, in the network file's coordinates. */
export const backdropSchema = z.discriminatedUnion("kind", [
  z.strictObject({
    ...{ kind: z.literal("picture"), name, width: pixels, height: pixels },
    bytes: arrayOf<Uint8Array>(Uint8Array, BACKDROP_LIMITS.bytes),
    /** Where its top left corner lies, and the steps of one pixel to the right and one down. */
    corner: z.tuple([finite, finite]),
    across: z.tuple([finite, finite]),
    down: z.tuple([finite, finite]),
  }),
  z.strictObject({
    ...{ kind: z.literal("drawing"), name },
    /** x and y in turn, and how many points each line takes of them. A line of one point is a dot. */
    points: arrayOf<Float64Array>(Float64Array, 2 * BACKDROP_LIMITS.points),
    lengths: arrayOf<Uint32Array>(Uint32Array, BACKDROP_LIMITS.points),
  }),
]);

export type Backdrop = z.infer<typeof backdropSchema>;
export type Picture = Extract<Backdrop, { kind: "picture" }>;
export type Drawing = Extract<Backdrop, { kind: "drawing" }>;

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}
