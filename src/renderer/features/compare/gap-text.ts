import { formatMoney } from "../../quantities";
import { signed } from "../../runs/run-text";
import type { Side } from "./comparison";

/** "+$1,200" or "−$300", in a run's currency. */
export function gapText(amount: number, { run }: Side): string {
  const money = (size: number): string => formatMoney(size, run.file.currency);
  return amount ? signed(amount, money) : money(0);
}
