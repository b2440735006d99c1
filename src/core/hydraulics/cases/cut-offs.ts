import type { Design, Loading, Problem } from "../../problem/problem";
import { CutOffFinder } from "../cut-off";
import { Pipework } from "../epanet/pipework";
import { caseAt } from "./case-engine";

const NONE: readonly number[] = [];

/** The junctions that each outage cuts off. They are found again only when a design opens or closes a pipe. */
export class CutOffs {
  private readonly pipework: Pipework;
  private readonly dependsOnDesign: boolean;
  private readonly open: Uint8Array;
  private readonly known = new Map<number, number[]>();
  private finder?: CutOffFinder;

  constructor(
    private readonly problem: Problem,
    private readonly loading: Loading,
  ) {
    this.pipework = new Pipework(problem);
    this.open = this.pipework.open.slice();
    this.dependsOnDesign =
      !!loading.cases?.some(({ closedLinks }) => closedLinks.length) &&
      problem.decisions.some(({ options }) =>
        options.some(({ action }) => action === "omit" || action === "duplicate"),
      );
  }

  apply(design: Design): void {
    if (!this.dependsOnDesign) return;
    const { pipework, open } = this;
    if (pipework.apply(design).length === 0 || pipework.open.every((value, pipe) => value === open[pipe])) return;
    open.set(pipework.open);
    this.known.clear();
    this.finder = undefined;
  }

  isDuplicated(link: number): boolean {
    return this.open[this.pipework.duplicateOf[link]] === 1;
  }

  of(index: number): readonly number[] {
    const { closedLinks } = caseAt(this.loading, index);
    if (!closedLinks.length) return NONE;
    this.finder ??= new CutOffFinder(
      this.problem.network,
      (link) => this.open[link] === 1 && !this.loading.closedLinks.includes(link),
      (link) => this.isDuplicated(link),
    );
    if (!this.known.has(index)) this.known.set(index, this.finder.cutOffBy(closedLinks));
    return this.known.get(index)!;
  }
}
