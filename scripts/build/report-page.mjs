// Builds the report page's browser code, which the editor's webview and the HTML report share.
import { build } from "esbuild";

export default async function buildReportPage() {
  await build({
    entryPoints: [
      { in: "src/report/html/page/main.ts", out: "report-page" },
      { in: "src/report/html/page/page.css", out: "report-page" },
    ],
    outdir: "dist",
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    logLevel: "warning",
  });
}
