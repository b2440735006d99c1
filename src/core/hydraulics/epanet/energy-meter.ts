import { CountType, LinkProperty, LinkType, Option, TimeParameter } from "epanet-js";
import type { EpanetModel } from "./model";

/** The price of the energy that the pumps use, by the network file's prices and tariffs. */
export class EnergyMeter {
  private readonly pumps: { link: number; prices: number[] }[] = [];
  private readonly patternStart: number;
  private readonly patternStep: number;

  constructor(private readonly model: EpanetModel) {
    const { project } = model;
    this.patternStart = project.getTimeParameter(TimeParameter.PatternStart);
    this.patternStep = project.getTimeParameter(TimeParameter.PatternStep);
    for (let link = 0, count = project.getCount(CountType.LinkCount); link < count; link++) {
      if (project.getLinkType(link + 1) !== LinkType.Pump) continue;
      const price = model.linkValue(link, LinkProperty.PumpECost) || project.getOption(Option.GlobalPrice);
      const pattern = model.linkValue(link, LinkProperty.PumpEPat) || project.getOption(Option.GlobalPattern);
      const length = pattern ? project.getPatternLength(pattern) : 1;
      const factor = (period: number): number => (pattern ? project.getPatternValue(pattern, period + 1) : 1);
      this.pumps.push({ link, prices: Array.from({ length }, (_, period) => price * factor(period)) });
    }
  }

  /** At the step that was solved last. */
  costPerSecond(): number {
    const period = Math.floor((this.model.time + this.patternStart) / this.patternStep);
    let perHour = 0;
    for (const { link, prices } of this.pumps) {
      perHour += this.model.linkValue(link, LinkProperty.Energy) * prices[period % prices.length];
    }
    return perHour / 3600;
  }
}
