import { BrowserWindow, session } from "electron";
import { randomUUID } from "node:crypto";

/** Held in memory alone, and apart from the app's own page. */
const PARTITION = "report";
const HEADERS = {
  "Content-Type": "text/html; charset=utf-8",
  "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'",
};

/** Chromium prints the foot of the report's own style sheet only from version 131. */
const PAGE_NUMBERS = parseInt(process.versions.chrome) < 131 && {
  displayHeaderFooter: true,
  headerTemplate: "<span></span>",
  footerTemplate: `<div style="width: 100%; padding: 0 14mm 3mm; display: flex; justify-content: space-between; font: 8px Helvetica, Arial, sans-serif; color: #566472"><span class="title"></span><span><span class="pageNumber"></span> / <span class="totalPages"></span></span></div>`,
};

/** The pages being printed, by address. A data URL could not hold the report of a large network. */
const pages = new Map<string, Uint8Array>();
let serving = false;

/** Prints a self-contained page in a hidden window that can run no script and load nothing else. */
export async function printToPdf(html: Uint8Array): Promise<Uint8Array> {
  if (!serving) {
    session.fromPartition(PARTITION).protocol.handle("app", ({ url }) => {
      const page = pages.get(url);
      return page ? new Response(Buffer.from(page), { headers: HEADERS }) : new Response("Not found", { status: 404 });
    });
    serving = true;
  }
  const url = `app://report/${randomUUID()}`;
  const window = new BrowserWindow({
    show: false,
    webPreferences: { partition: PARTITION, javascript: false, sandbox: true, contextIsolation: true },
  });
  pages.set(url, html);
  try {
    await window.loadURL(url);
    return await window.webContents.printToPDF({ printBackground: true, preferCSSPageSize: true, ...PAGE_NUMBERS });
  } finally {
    pages.delete(url);
    window.destroy();
  }
}
