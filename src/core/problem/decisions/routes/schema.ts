import { z } from "zod";

const id = z.string().min(1);
const point = z.tuple([z.number().gt(-1e15).lt(1e15), z.number().gt(-1e15).lt(1e15)]);

export const newNodeSchema = z.strictObject({
  id,
  elevation: z.number().describe("In feet if lengths are, and otherwise in metres"),
  demand: z.number().optional(),
  pattern: id.optional().describe("Of its demand; by default the network's"),
  at: point.optional().describe("Its place on the map"),
});

export const newPipeSchema = z.strictObject({
  id,
  from: id,
  to: id,
  length: z.number().positive(),
  via: z.array(point).optional().describe("Its bends on the map"),
});

export type NewNode = z.infer<typeof newNodeSchema>;
export type NewPipe = z.infer<typeof newPipeSchema>;
