import { defineStore } from "pinia";
import { computed, ref, shallowRef, watchEffect } from "vue";
import type { Preferences } from "../../shared/requests/app";
import { call } from "../api";
import type { UnitSystem } from "../quantities";
import { PALETTES } from "../theme/palette";

export const usePreferences = defineStore("preferences", () => {
  const chosen = shallowRef<Preferences>({ theme: "system", units: "auto" });
  /** The units of the problem on show, which `auto` follows. */
  const problemSystem = ref<UnitSystem>("si");

  const darkQuery = matchMedia("(prefers-color-scheme: dark)");
  const systemDark = ref(darkQuery.matches);
  darkQuery.addEventListener("change", (event) => (systemDark.value = event.matches));

  const dark = computed(() => (chosen.value.theme === "system" ? systemDark.value : chosen.value.theme === "dark"));
  const palette = computed(() => PALETTES[dark.value ? "dark" : "light"]);
  const system = computed(() => (chosen.value.units === "auto" ? problemSystem.value : chosen.value.units));

  watchEffect(() => {
    const { style } = document.documentElement;
    style.colorScheme = dark.value ? "dark" : "light";
    for (const [name, colour] of Object.entries(palette.value.colours)) {
      style.setProperty(`--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`, colour);
    }
  });

  async function load(): Promise<void> {
    chosen.value = await call("app.preferences");
  }

  function choose(change: Partial<Preferences>): Promise<void> {
    chosen.value = { ...chosen.value, ...change };
    return call("app.setPreferences", chosen.value);
  }

  return { chosen, problemSystem, dark, palette, system, load, choose };
});
