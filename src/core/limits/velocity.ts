import { z } from "zod";
import { VELOCITY_UNITS } from "../units";
import { defineLimit, judgePipes } from "./limit";

export const maxVelocity = defineLimit({
  keys: { maxVelocity: z.number().positive().optional() },
  resolve: (file, { units }) => ({ maxVelocity: (file.maxVelocity ?? Infinity) * VELOCITY_UNITS[units.velocity] }),
  applies: ({ maxVelocity }) => maxVelocity < Infinity,
  judge: ({ maxVelocity }, step, worst) => judgePipes(step.velocities(), maxVelocity, step, worst),
  scale: 1,
  mostFlow: ({ maxVelocity }, { diameter }) => (maxVelocity * Math.PI * diameter ** 2) / 4,
  label: "Maximum velocity",
  element: "pipe",
  code: "velocity-too-high",
  phrase: "above the maximum velocity",
  unit: ({ velocity }) => ({ name: velocity, size: VELOCITY_UNITS[velocity] }),
  stated: (file, units) => (file.maxVelocity ? `${file.maxVelocity} ${units.velocity}` : undefined),
});
