import type { GlobalThemeOverrides } from "naive-ui";
import type { Palette } from "./palette";

/** Dresses naive-ui in the palette, and makes it dense: its default size is this app's size. */
export function widgetTheme({ colours }: Palette): GlobalThemeOverrides {
  const states = (name: string, colour: string, active = colour): Record<string, string> => ({
    [`${name}Color`]: colour,
    [`${name}ColorHover`]: active,
    [`${name}ColorPressed`]: active,
    [`${name}ColorSuppl`]: colour,
  });
  return {
    common: {
      ...states("primary", colours.accent, colours.accentStrong),
      ...states("info", colours.accent, colours.accentStrong),
      ...states("success", colours.success),
      ...states("warning", colours.warning),
      ...states("error", colours.danger),
      fontFamily: "var(--font)",
      fontFamilyMono: "var(--font-mono)",
      fontWeightStrong: "600",
      fontSize: "13px",
      fontSizeTiny: "12px",
      fontSizeSmall: "13px",
      fontSizeMedium: "13px",
      fontSizeLarge: "14px",
      heightSmall: "26px",
      heightMedium: "30px",
      heightLarge: "36px",
      borderRadius: "6px",
      borderRadiusSmall: "4px",
      textColor1: colours.text,
      textColor2: colours.text,
      textColor3: colours.textMuted,
      placeholderColor: colours.textMuted,
      bodyColor: colours.background,
      cardColor: colours.surface,
      tableColor: colours.surface,
      tableHeaderColor: colours.background,
      modalColor: colours.surfaceRaised,
      popoverColor: colours.surfaceRaised,
      hoverColor: colours.hover,
      borderColor: colours.borderStrong,
      dividerColor: colours.border,
    },
    Progress: { fontSize: "12px", railColor: colours.border, textColorLineOuter: colours.textMuted },
  };
}
