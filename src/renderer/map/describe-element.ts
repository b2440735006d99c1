import { capitalised } from "../../core/format/wording";
import type { HydraulicResults } from "../../core/hydraulics/design-results";
import type { NetworkOutline } from "../../core/network/network";
import type { Format } from "../format";
import type { Quantity } from "../quantities";
import type { MapElement } from "./element-index";

export type Fact = [label: string, text: string];

export interface Description {
  kind: string;
  id: string;
  note?: string;
  facts: Fact[];
}

interface Subject {
  network: NetworkOutline;
  results?: HydraulicResults;
  diameter?: Float64Array;
  duplicateDiameter?: Float64Array;
}

/** What a tooltip says of a node or a link. */
export function describeElement({ kind, index }: MapElement, subject: Subject, format: Format): Description {
  const { network, results } = subject;
  const facts: Fact[] = [];
  const add = (label: string, quantity: Quantity, value: number | undefined): void => {
    if (Number.isFinite(value)) facts.push([label, format.text(quantity, value)]);
  };
  const { id, type, tag, candidate } = (kind === "node" ? network.nodes : network.links)[index];
  if (kind === "node") {
    const deficit = results?.deficit[index];
    // Below zero pressure, a demand-driven model's heads mean nothing.
    if (results && type === "junction" && results.pressure[index] < 0) {
      facts.push(["Pressure", results.demand[index] > 0 || deficit! > 0 ? "Cannot be supplied" : "Below zero"]);
    } else {
      if (deficit === 0) facts.push(["Head deficit", "None"]);
      else add("Head deficit", "pressure", deficit);
      if (type === "junction") add("Pressure", "pressure", results?.pressure[index]);
      add("Head", "head", results?.head[index]);
    }
    if (type !== "reservoir") add("Elevation", "head", network.nodes[index].elevation);
    const demand = results?.demand[index] ?? network.nodes[index].baseDemand;
    add(demand < 0 ? "Supply" : type === "junction" ? "Demand" : "Inflow", "flow", Math.abs(demand));
  } else {
    const link = network.links[index];
    const diameter = subject.diameter?.[index] ?? (link.candidate ? 0 : link.diameter);
    if (link.valveKind) facts.push(["Type", link.valveKind]);
    if (type === "pipe" && diameter === 0) facts.push(["Diameter", "Not built"]);
    else add("Diameter", "diameter", diameter || undefined);
    if (type === "pipe" && !link.candidate && Math.abs(diameter - link.diameter) > 1e-5)
      add("As it stands", "diameter", link.diameter);
    add("Duplicate", "diameter", subject.duplicateDiameter?.[index] || undefined);
    add("Length", "length", link.length || undefined);
    add("Flow", "flow", results && Math.abs(results.flow[index]));
    if (type !== "pump") add("Velocity", "velocity", results?.velocity[index]);
    if (type !== "pump") add("Head loss", "head", results?.headloss[index]);
    if (link.closed && !link.candidate) facts.push(["In the model", "Closed"]);
  }
  if (tag) facts.push(["Tag", tag]);
  return { kind: capitalised(candidate ? `new ${type}` : type), id, facts };
}
