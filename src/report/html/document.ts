import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { PageData } from "./page-data";

/** The page's code, as the build writes it beside the bundles. */
export const PAGE_SCRIPT = "report-page.js";
export const PAGE_STYLE = "report-page.css";

/** The editor's webview: it loads the page's code from the extension, and gets its data in a message. */
export function webviewDocument(cspSource: string, scriptUrl: string, styleUrl: string): string {
  return page("Callback Lens", `script-src ${cspSource}; style-src ${cspSource}`,
    `<link rel="stylesheet" href="${escape(styleUrl)}">`, `<script src="${escape(scriptUrl)}"></script>`);
}

/** One file that needs nothing else. `assets` is the folder that holds the page's built code. */
export function standaloneDocument(data: PageData, assets: string = __dirname): string {
  const script = readFileSync(join(assets, PAGE_SCRIPT), "utf8");
  const style = readFileSync(join(assets, PAGE_STYLE), "utf8");
  // With no `<` in it, the data cannot close its element.
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");
  return page(`Callback Lens: ${data.title}`, `script-src ${hash(script)}; style-src ${hash(style)}`,
    `<style>${style}</style>`, `<script type="application/json" id="data">${json}</script>\n<script>${script}</script>`);
}

function page(title: string, allowed: string, head: string, body: string): string {
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; ${allowed}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escape(title)}</title>
${head}
</head>
<body>
<noscript>This report needs JavaScript.</noscript>
${body}
</body>
</html>
`;
}

function hash(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

function escape(text: string): string {
  return text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
}
