// Generated code that git ignores has no outline, but it may import the workspace's files and pass their types on.
import { getOrAdd } from "../../model/collections";
import type { Layout } from "../project/layout";

/** Matching too much only makes an edit spread further. */
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;

const known = new WeakMap<Layout, Map<string, string[]>>();

/** The listed files that these imports lead to by way of unlisted ones, sorted. */
export function listedBehind(layout: Layout, imports: readonly (string | null)[]): string[] {
  const { listed } = layout.files;
  const bridges = new Set(imports.filter((file): file is string => file !== null && !listed.has(file)));
  const behind = new Set<string>();
  for (const bridge of bridges) for (const file of importsOf(layout, bridge)) (listed.has(file) ? behind : bridges).add(file);
  return [...behind].sort();
}

function importsOf(layout: Layout, file: string): string[] {
  if (file.includes("node_modules/")) return [];
  return getOrAdd(getOrAdd(known, layout, () => new Map()), file, () => {
    const text = layout.files.readFile(layout.files.absolute(file)) ?? "";
    return [...text.matchAll(SPECIFIER)].flatMap(([, specifier]) => layout.resolveToFile(specifier!, file) ?? []);
  });
}
