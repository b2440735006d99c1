import {
  Document as WordDocument,
  Footer,
  HeadingLevel,
  ImageRun,
  Packer,
  PageNumber,
  Paragraph,
  SequentialIdentifier,
  Tab,
  TableOfContents,
  TabStopType,
  TextRun,
} from "docx";
import type { FileChild, Table } from "docx";
import { estimatePageNumbersWith } from "docx/layout";
import { printable } from "../markup";
import { ACCENT, PICTURE_WIDTH } from "../svg";
import type { Paper } from "./cover";
import { coverLines, footerText, type Block, type Document } from "./document";
import { toPng } from "./pixels";
import { rule, WORD_NUMBERING, WORD_STYLES } from "./word-styles";
import { bulletParagraph, factsTable, sheetTable, tilesTable, verdictTable } from "./word-tables";
import { wordRuns } from "./word-text";

/** In twips, of which an inch has 1,440 and a pixel 15. */
const PAGES: Record<Paper, { width: number; height: number }> = {
  letter: { width: 12240, height: 15840 },
  a4: { width: 11906, height: 16838 },
};
const MARGIN = { top: 960, bottom: 1080, left: 1080, right: 1080, footer: 540 };
const PIXEL = 15;

function titleBlock({ kind, title, subtitle, cover }: Document): Paragraph[] {
  const given = coverLines(cover).flatMap(([label, value], at) => [
    ...wordRuns(`${at ? "     " : ""}${label}: `, "Label"),
    ...wordRuns(value),
  ]);
  const ruled = { border: { bottom: rule(ACCENT, 18, 6) } };
  return [
    new Paragraph({ style: "Kind", children: wordRuns(kind) }),
    new Paragraph({ heading: HeadingLevel.TITLE, children: wordRuns(title) }),
    new Paragraph({ style: "Subtitle", children: wordRuns(subtitle), ...(!given.length && ruled) }),
    ...(given.length ? [new Paragraph({ children: given, ...ruled })] : []),
  ];
}

async function figure(
  { picture, caption }: Extract<Block, { kind: "figure" }>,
  { definitions }: Document,
  available: number,
): Promise<Paragraph[]> {
  const width = available / PIXEL;
  const title = printable(picture.title);
  const image = new ImageRun({
    type: "png",
    data: await toPng(picture, definitions),
    transformation: { width, height: (width * picture.height) / PICTURE_WIDTH },
    altText: { name: title, description: title },
  });
  return [
    new Paragraph({ style: "Figure", children: [image] }),
    new Paragraph({
      style: "Caption",
      children: [...wordRuns("Figure "), new SequentialIdentifier("Figure"), ...wordRuns(`. ${caption}`)],
    }),
  ];
}

/** Word joins two tables that have no paragraph between them. */
const setApart = (table: Table): FileChild[] => [table, new Paragraph({ style: "AfterTable" })];

function written(
  block: Block,
  next: Block | undefined,
  document: Document,
  available: number,
): FileChild[] | Promise<FileChild[]> {
  switch (block.kind) {
    case "section": {
      const numbering = { reference: block.appendix ? "appendices" : "sections", level: 0 };
      return [
        new Paragraph({
          heading: HeadingLevel.HEADING_1,
          numbering,
          pageBreakBefore: block.newPage,
          children: wordRuns(block.title),
        }),
      ];
    }
    case "heading":
      return [
        new Paragraph({
          heading: HeadingLevel.HEADING_2,
          pageBreakBefore: block.newPage,
          children: wordRuns(block.title),
        }),
      ];
    case "paragraph": {
      const keepNext = next?.kind === "table" || next?.kind === "figure";
      return [new Paragraph({ style: block.lead ? "Lead" : undefined, keepNext, children: wordRuns(block.text) })];
    }
    case "bullets":
      return block.items.map(bulletParagraph);
    case "facts":
      return setApart(factsTable(block.entries, available));
    case "table":
      return setApart(sheetTable(block.sheet, block.marks, available));
    case "figure":
      return figure(block, document, available);
    case "verdict":
      return setApart(verdictTable(block.passes, block.text, block.items, available));
    case "tiles":
      return setApart(tilesTable(block.tiles, available));
    case "command":
      return [new Paragraph({ style: "Command", children: wordRuns(block.words.join(" ")) })];
    case "attachments":
      return [];
    case "contents":
      return [
        new Paragraph({ style: "TOCHeading", pageBreakBefore: true, text: "Contents" }),
        new TableOfContents("Contents", { hyperlink: true, headingStyleRange: "1-1" }),
      ];
  }
}

function footer(document: Document, available: number): Footer {
  const pages = new TextRun({ children: [new Tab(), PageNumber.CURRENT, " / ", PageNumber.TOTAL_PAGES] });
  const tabStops = [{ type: TabStopType.RIGHT, position: available }];
  return new Footer({
    children: [new Paragraph({ style: "Footer", tabStops, children: [...wordRuns(footerText(document)), pages] })],
  });
}

/** A file whose headings, lists, tables, captions and contents are Word's own, so that it can be edited like any other. */
export async function toWord(document: Document): Promise<Uint8Array> {
  const { title, subtitle, cover, blocks } = document;
  const size = PAGES[cover.paper];
  const available = size.width - MARGIN.left - MARGIN.right;
  const children: FileChild[] = titleBlock(document);
  for (const [at, block] of blocks.entries())
    children.push(...(await written(block, blocks[at + 1], document, available)));
  const author = printable(cover.author || "Mainsmith");
  const file = new WordDocument({
    ...{ title: printable(title), subject: printable(subtitle), creator: author, lastModifiedBy: author },
    styles: WORD_STYLES,
    numbering: WORD_NUMBERING,
    // Without them the contents would have no page numbers until the reader let Word update its fields.
    pageNumbers: estimatePageNumbersWith({ guess: true }),
    sections: [
      { properties: { page: { size, margin: MARGIN } }, footers: { default: footer(document, available) }, children },
    ],
  });
  return new Uint8Array(await Packer.toArrayBuffer(file));
}
