import type { ProgrammeSettings, StagedProject } from "./programme";

/** Works with their contingency, and with fees on both. */
export function withAllowances<Works extends { worksCost: number }>(
  works: Works,
  { contingency = 0, fees = 0 }: Partial<ProgrammeSettings>,
): Works & Pick<StagedProject, "contingency" | "fees" | "cost"> {
  const allowance = (works.worksCost * contingency) / 100;
  const charges = ((works.worksCost + allowance) * fees) / 100;
  return { ...works, contingency: allowance, fees: charges, cost: works.worksCost + allowance + charges };
}
