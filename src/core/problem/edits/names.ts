/** "Group 3": the stem and the first number from `first` that makes a new name. With no `first`, the bare stem may do. */
export function freeName(stem: string, taken: string[], first?: number): string {
  if (first === undefined && !taken.includes(stem)) return stem;
  let number = first ?? 2;
  while (taken.includes(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}

/** A copy with one key set, or removed by undefined. Safe for any key that a user can type, `__proto__` included. */
export function withEntry<Value>(
  record: Record<string, Value> | undefined,
  key: string,
  value: Value | undefined,
): Record<string, Value> {
  const entries = new Map(Object.entries(record ?? {}));
  if (value === undefined) entries.delete(key);
  else entries.set(key, value);
  return Object.fromEntries(entries);
}

/** Sets an optional key, or removes it if the value is undefined or holds nothing. */
export function setOptional<Target extends object, Key extends keyof Target>(
  target: Target,
  key: Key,
  value: Target[Key] | undefined,
): void {
  const empty = value === undefined || value === "" || (typeof value === "object" && !Object.keys(value!).length);
  if (empty) delete target[key];
  else target[key] = value;
}
