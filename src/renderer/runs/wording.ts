import { computed, type ComputedRef } from "vue";
import { usePreferences } from "../stores/preferences";

const WORDING = {
  si: { diameter: "mm", pressure: "m", velocity: "m/s" },
  us: { diameter: "in", pressure: "psi", velocity: "ft/s" },
} as const;

/** The units on show, for what a worker puts into words. */
export function useWording(): ComputedRef<(typeof WORDING)[keyof typeof WORDING]> {
  const preferences = usePreferences();
  return computed(() => WORDING[preferences.system]);
}
