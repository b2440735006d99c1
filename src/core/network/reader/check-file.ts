import { InputError } from "../../issues";
import type { DecodedText } from "../../text/decode";
import { MOST_SECTIONS, type InpText, type Section } from "../inp/inp-text";
import { LINK_SECTIONS, NODE_SECTIONS, sectionsNamed } from "../inp/section-names";
import { NETWORK_LIMITS } from "../limits";
import type { Draft } from "./draft";
import { shown } from "./issue-log";

/** What people pick by mistake, by how it begins. */
const OTHER_FORMATS: [RegExp, string][] = [
  [/^.{0,4}<EPANET2>/s, "It is an EPANET project (.net). In EPANET, choose File > Export > Network."],
  [/^PK\p{Cc}/u, "It is a ZIP archive or a workbook."],
  [/^\s*\{/, "It looks like JSON, such as a problem file."],
  [/^\s*</, "It looks like a web page or XML."],
  [/^version https:\/\/git-lfs/, "It is a Git LFS pointer, not the file itself."],
];

export function refuseOversize(count: number, limit: number, what: string, file: string): void {
  if (count <= limit) return;
  const [found, most] = [count, limit].map((value) => value.toLocaleString("en"));
  throw InputError.of("too-large", `The file has ${found} ${what}; the limit is ${most}.`, { file });
}

/** Refuses, before any row is parsed, what is too large or no network at all. */
export function refuseUnreadable(inp: InpText, file: string): void {
  refuseOversize(inp.sections.length, MOST_SECTIONS, "section headings or more", file);
  refuseOversize(inp.count(...LINK_SECTIONS), NETWORK_LIMITS.links, "links", file);
  refuseOversize(inp.count(...NODE_SECTIONS), NETWORK_LIMITS.nodes, "nodes", file);
  const rows = inp.sections.reduce((sum, { name, rowCount }) => sum + (name ? rowCount : 0), 0);
  refuseOversize(rows, NETWORK_LIMITS.rows, "lines of data", file);
  if (inp.sections.some(({ heading }) => /^\[(SUBCATCHMENTS|CONDUITS)\]$/i.test(heading)) && !inp.count("PIPES")) {
    throw InputError.of("not-a-network", "This is a SWMM drainage model, not an EPANET network.", { file });
  }
  if (inp.count(...NODE_SECTIONS, ...LINK_SECTIONS) > 0) return;
  const opening = inp.text.slice(0, 200);
  const cause =
    OTHER_FORMATS.find(([pattern]) => pattern.test(opening))?.[1] ??
    (inp.text.trim() ? "It has no rows under [JUNCTIONS] or [PIPES]." : "It is empty.");
  throw InputError.of("not-a-network", `This is not an EPANET network (.inp) file. ${cause}`, { file });
}

function checkSection({ log }: Draft, { heading, name, line, rowCount, firstRowLine, trailing }: Section): void {
  if (name && trailing) {
    const message = `"${shown(trailing)}" after ${shown(heading)} is ignored, as in EPANET. Data needs a line of its own.`;
    log.warning("ignored-text", line, message);
  }
  if (!heading) {
    if (rowCount) log.notice("ignored-text", firstRowLine, "Text before the first section is ignored, as in EPANET.");
  } else if (!name) {
    const candidates = sectionsNamed(heading).map((candidate) => `[${candidate}]`);
    if (candidates.length && rowCount) {
      log.error("ambiguous-section", line, `${shown(heading)} may be ${candidates.join(" or ")}. Write it in full.`);
    } else {
      const message = `${shown(heading)} is not a section of EPANET's. It is ignored here, and kept in exports.`;
      log.notice("unknown-section", line, message);
    }
  } else if (heading.toUpperCase() !== `[${name}]`) {
    log.notice("section-name", line, `${shown(heading)} was read as [${name}]. EPANET 2.3.5 needs the exact name.`);
  } else if (name === "ROUGHNESS" && rowCount) {
    log.warning(
      "ignored-value",
      line,
      "[ROUGHNESS] is ignored, as in EPANET 2: each pipe's own line gives its roughness.",
    );
  }
}

/** Reports how the file as a whole was read: its encoding, line ends and headings. */
export function checkFile(draft: Draft, { encoding, guessed, hasByteOrderMark }: DecodedText): void {
  const { inp, log } = draft;
  const noticeAt = (pattern: RegExp, code: string, message: string): void => {
    const offset = inp.text.search(pattern);
    if (offset >= 0) log.notice(code, inp.lineAt(offset), message);
  };
  if (guessed) {
    const message = `The file is not UTF-8. It was read as ${encoding}, which is a guess. If names look wrong, choose its code page (--encoding).`;
    noticeAt(/[\x80-\uffff]/, "encoding", message);
  } else if (!encoding.startsWith("utf-")) {
    noticeAt(/[\x80-\uffff]/, "encoding", `The file is not UTF-8. It was read as ${encoding}, as you chose.`);
  } else if (hasByteOrderMark || encoding !== "utf-8") {
    const form = encoding === "utf-8" ? "begins with a byte-order mark" : `is ${encoding.toUpperCase()}`;
    log.notice("encoding", 1, `The file ${form}. That is read here, but EPANET may refuse it.`);
  }
  noticeAt(/\r(?!\r?\n|$)/, "line-ends", "Lines end in a lone carriage return. That is read here, but not by EPANET.");
  noticeAt(/\0/, "nul-bytes", "The file holds NUL bytes. They are read as blanks.");
  for (const section of inp.sections) checkSection(draft, section);
  if (inp.lineAfterEnd) log.notice("ignored-text", inp.lineAfterEnd, "Text after [END] is ignored, as in EPANET.");
}
