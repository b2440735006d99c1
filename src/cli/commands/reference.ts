import { z } from "zod";
import { problemFileSchema } from "../../core/problem/schema";
import { STARTER_CATALOGUES } from "../../core/problem/starter-catalogues";
import { listSamples } from "../../study/samples";
import type { Outcome } from "../output";
import { paragraphs, table } from "../views/table";

export function samples(): Outcome {
  const all = listSamples();
  const text = paragraphs(
    table(all, [
      ["Sample", ({ name }) => name],
      ["", ({ description }) => description],
    ]),
    table(STARTER_CATALOGUES, [
      ["Starter catalogue", ({ id }) => id],
      ["Its prices are examples", ({ name }) => name],
    ]),
  );
  return { json: { samples: all, catalogues: STARTER_CATALOGUES }, text };
}

export function schema(): Outcome {
  const json = z.toJSONSchema(problemFileSchema);
  return { json, text: JSON.stringify(json, null, 2) };
}
