// An ESLint rule that holds the layers of docs/architecture.md: what each folder under src/ may import.
import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

const SOURCE_FOLDER = fileURLToPath(new URL("../../src", import.meta.url));

const MAY_IMPORT = {
  model: [],
  workspace: ["model"],
  typescript: ["model", "workspace", "frameworks"],
  cpp: ["model", "workspace"],
  frameworks: ["model", "workspace", "typescript"],
  rules: ["model"],
  analysis: ["model", "workspace", "rules", "typescript", "cpp", "frameworks"],
  fixes: ["model", "workspace", "rules", "report", "analysis", "typescript", "cpp"],
  report: ["model", "workspace", "rules"],
  api: ["model", "analysis", "report"],
  server: ["model", "workspace", "rules", "analysis", "fixes", "report"],
  cli: ["model", "workspace", "rules", "analysis", "fixes", "report", "server"],
  extension: ["model", "rules", "report", "server"],
};

const PACKAGE_HOMES = [
  [/^(ts-morph|@ts-morph\/|typescript$)/, "typescript"],
  [/tree-sitter/, "cpp"],
  [/^@(angular|vue)\//, "frameworks"],
  [/^(vscode$|vscode-languageclient)/, "extension"],
  [/^(node:)?child_process$/, "workspace"],
  [/^(node:)?(https?|http2|net|tls|dgram|dns)$/, undefined],
];

const folderOf = (path) => relative(SOURCE_FOLDER, path).split(sep)[0];

function faultOf(file, specifier) {
  const from = folderOf(file);
  if (!(from in MAY_IMPORT)) return `src/${from} has no place in the layers. Give it one in scripts/lint/import-boundaries.mjs.`;
  if (specifier.startsWith(".")) {
    const to = folderOf(resolve(dirname(file), specifier));
    return to === from || MAY_IMPORT[from].includes(to) ? undefined : `src/${from} may not import from src/${to}.`;
  }
  if (from === "model") return "src/model imports nothing.";
  const [pattern, home] = PACKAGE_HOMES.find(([candidate]) => candidate.test(specifier)) ?? [];
  if (!pattern || home === from) return undefined;
  return home ? `Only src/${home} may import ${specifier}.` : "The product uses no network.";
}

export default {
  meta: { type: "problem", schema: [] },
  create(context) {
    const check = ({ source }) => {
      const message = typeof source?.value === "string" && faultOf(context.filename, source.value);
      if (message) context.report({ node: source, message });
    };
    return { ImportDeclaration: check, ImportExpression: check, ExportAllDeclaration: check, ExportNamedDeclaration: check };
  },
};
