import { z } from "zod";
import { backdropSchema, type Backdrop } from "../../core/backdrop/backdrop";
import { request } from "../contract";

/** A network of the study, by its hash. */
const network = z.strictObject({ network: z.string().regex(/^[0-9a-f]{64}$/) });

export const backdropsRequests = {
  "backdrops.get": request<Backdrop | null>()(network),
  /** Reads a file of the user's choice. It is saved only once the window has proved able to draw it. */
  "backdrops.choose": request<{ backdrop: Backdrop; placedBy?: string } | null>()(network),
  "backdrops.save": request()(network.extend({ backdrop: backdropSchema })),
  "backdrops.delete": request()(network),
};
