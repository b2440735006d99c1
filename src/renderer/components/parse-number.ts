export interface NumberRule {
  least?: number;
  most?: number;
  positive?: boolean;
  whole?: boolean;
  required?: boolean;
}

const MULTIPLES: Record<string, string> = { k: "e3", K: "e3", M: "e6" };

/**
 * Reads a typed number as the app prints one: "250,000", "$1,200" or "2.5M". A comma that cannot be a thousands
 * separator, as in "2,5" or "0,125", is a decimal comma.
 */
export function parseNumber(typed: string, rule: NumberRule): { value?: number; fault?: string } {
  if (!typed.trim()) return rule.required ? { fault: "Give a number." } : {};
  const [, text, multiple] = /^\p{Sc}?(.*?)([kKM]?)$/u.exec(typed.replace(/\s/g, "").replace("−", "-"))!;
  const grouped = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text);
  const plain = (grouped ? text.replaceAll(",", "") : text.replace(",", ".")) + (MULTIPLES[multiple] ?? "");
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  if (!Number.isFinite(value)) return { fault: "This is not a number." };
  if (rule.whole && !Number.isSafeInteger(value)) return { fault: "Give a whole number." };
  if (rule.positive && value <= 0) return { fault: "It must be above 0." };
  if (value < (rule.least ?? -Infinity)) return { fault: `It must be at least ${rule.least}.` };
  if (value > (rule.most ?? Infinity)) return { fault: `It must be at most ${rule.most}.` };
  return { value };
}
