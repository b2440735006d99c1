import { RUN_COLOURS } from "../../core/report/run-looks";

/** Each is also a CSS variable: `textMuted` is `--text-muted`. Every text colour has a contrast of 4.5 on every ground. */
const LIGHT = {
  background: "#f4f6f8",
  surface: "#ffffff",
  surfaceRaised: "#ffffff",
  hover: "#eceff3",
  border: "#dde2e8",
  borderStrong: "#b9c2cd",
  text: "#1b232c",
  textMuted: "#566270",
  accent: "#0a66a8",
  accentStrong: "#085287",
  accentSoft: "#e2eff9",
  onAccent: "#ffffff",
  success: "#19703f",
  warning: "#8f5600",
  danger: "#b52a26",
  dangerSoft: "#fcedec",
};

const DARK: typeof LIGHT = {
  background: "#14181d",
  surface: "#1b2027",
  surfaceRaised: "#242b34",
  hover: "#272f39",
  border: "#2e3742",
  borderStrong: "#4a5665",
  text: "#e3e8ee",
  textMuted: "#9eabb9",
  accent: "#62b3ee",
  accentStrong: "#8ac7f4",
  accentSoft: "#1b3247",
  onAccent: "#0b1823",
  success: "#63c68e",
  warning: "#e6b055",
  danger: "#f48b85",
  dangerSoft: "#3a2325",
};

export interface Palette {
  colours: typeof LIGHT;
  /** For the series of a chart. After Okabe and Ito, so that colour-blind readers can tell them apart. */
  series: string[];
}

export const PALETTES: Record<"light" | "dark", Palette> = {
  light: {
    colours: LIGHT,
    series: [...RUN_COLOURS, "#e69f00", "#56b4e9", "#566270", "#8c7f00"],
  },
  dark: {
    colours: DARK,
    series: ["#56b4e9", "#f08a3c", "#2fc79b", "#e19ac3", "#f0e442", "#4585d8", "#c3ccd6", "#b8860b"],
  },
};
