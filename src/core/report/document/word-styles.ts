import { AlignmentType, BorderStyle, LevelFormat, LevelSuffix, LineRuleType, ShadingType } from "docx";
import type {
  IBorderOptions,
  INumberingOptions,
  IParagraphStyleOptions,
  IShadingAttributesProperties,
  ISpacingProperties,
  IStylesOptions,
} from "docx";
import { ACCENT, INK, MUTED, RULE, SHADES } from "../svg";

// Word measures type in half points, rules in eighths of a point, and all else in twips, of which an inch has 1,440.

export const TABLE_POINTS = { usual: 8.5, dense: 8 };

const hex = (colour: string): string => colour.slice(1);

export function rule(colour: string, size = 4, space = 0): IBorderOptions {
  return { style: BorderStyle.SINGLE, color: hex(colour), size, space };
}

export function shade(colour: string): IShadingAttributesProperties {
  return { type: ShadingType.CLEAR, color: "auto", fill: hex(colour) };
}

function style(name: string, look: Pick<IParagraphStyleOptions, "run" | "paragraph">): IParagraphStyleOptions {
  return { id: name.replaceAll(" ", ""), name, basedOn: "Normal", quickFormat: true, ...look };
}

const lines = (count: number): ISpacingProperties => ({ line: Math.round(240 * count), lineRule: LineRuleType.AUTO });
const inCell = { spacing: { before: 30, after: 30, ...lines(1) } };

/** Every look is a named style, so that a firm can give the whole report its own by changing a few. */
export const WORD_STYLES: IStylesOptions = {
  default: {
    document: {
      run: { font: "Arial", size: 19, color: hex(INK), language: { value: "en-GB" } },
      paragraph: { spacing: { after: 100, ...lines(1.08) } },
    },
    title: { run: { size: 40, bold: true }, paragraph: { spacing: { after: 40 } } },
    heading1: {
      run: { size: 27, bold: true, color: hex(INK) },
      paragraph: {
        keepNext: true,
        outlineLevel: 0,
        spacing: { before: 360, after: 120 },
        border: { bottom: rule(RULE, 6, 3) },
      },
    },
    heading2: {
      run: { size: 21, bold: true, color: hex(INK) },
      paragraph: { keepNext: true, outlineLevel: 1, spacing: { before: 240, after: 80 } },
    },
    listParagraph: { paragraph: { spacing: { after: 40 } } },
  },
  paragraphStyles: [
    { id: "Normal", name: "Normal", quickFormat: true },
    style("Kind", {
      run: { size: 16, bold: true, allCaps: true, color: hex(ACCENT) },
      paragraph: { spacing: { after: 20 } },
    }),
    style("Subtitle", { run: { color: hex(MUTED) }, paragraph: { spacing: { after: 60 } } }),
    style("Lead", { run: { size: 21 }, paragraph: { spacing: { before: 160, after: 140 } } }),
    style("Caption", { run: { size: 17, color: hex(MUTED) }, paragraph: { spacing: { after: 160 } } }),
    style("Figure", { paragraph: { keepNext: true, spacing: { before: 80, after: 40, ...lines(1) } } }),
    style("Table Text", { run: { size: 2 * TABLE_POINTS.usual }, paragraph: inCell }),
    style("Table Text Small", { run: { size: 2 * TABLE_POINTS.dense }, paragraph: inCell }),
    style("Key Figure", { run: { size: 27, bold: true }, paragraph: { spacing: { after: 0, ...lines(1) } } }),
    style("After Table", { run: { size: 10 }, paragraph: { spacing: { after: 0, ...lines(1) } } }),
    style("Command", { run: { font: "Courier New", size: 16 }, paragraph: { shading: shade(SHADES.header) } }),
    style("Footer", { run: { size: 16, color: hex(MUTED) }, paragraph: { spacing: { after: 0 } } }),
    style("TOC Heading", {
      run: { size: 21, bold: true },
      paragraph: { keepNext: true, spacing: { before: 240, after: 80 } },
    }),
    { ...style("toc 1", { paragraph: { spacing: { after: 20 } } }), id: "TOC1" },
  ],
  characterStyles: [
    { id: "Bold", name: "Bold", run: { bold: true } },
    { id: "Label", name: "Label", run: { bold: false, color: hex(MUTED) } },
  ],
};

const numbered = {
  level: 0,
  alignment: AlignmentType.LEFT,
  suffix: LevelSuffix.SPACE,
  style: { run: { color: hex(ACCENT) } },
};

/** Word numbers the sections itself, so they stay in order when the engineer adds one. */
export const WORD_NUMBERING: INumberingOptions = {
  config: [
    { reference: "sections", levels: [{ ...numbered, format: LevelFormat.DECIMAL, text: "%1." }] },
    { reference: "appendices", levels: [{ ...numbered, format: LevelFormat.UPPER_LETTER, text: "Appendix %1." }] },
    {
      reference: "bullets",
      levels: [
        {
          level: 0,
          format: LevelFormat.BULLET,
          text: "•",
          style: { paragraph: { indent: { left: 260, hanging: 220 } } },
        },
      ],
    },
  ],
};
