// The facts that belong to no one source file: public APIs, and the projects' own problems.
import { type Doubt, emptyFacts, type FileFacts } from "../model/facts";
import { globMatcher } from "../workspace/globs";
import { publicApiOf } from "./extract/public-api";
import type { Semantics } from "./extract/scope";
import type { Layout } from "./project/layout";
import type { Project } from "./project/projects";

export const WORKSPACE_FACTS = "<typescript>";

export function workspaceFacts(layout: Layout, semanticsOf: (project: Project) => Semantics): FileFacts {
  const { packages, projects, files, scripts } = layout;
  const { publicApi } = files.sources.config;
  const isListedPublic = globMatcher(publicApi);
  const hasTwin = (file: string): boolean => /\.[cm]?jsx?$/.test(file) && [".d.ts", ".d.mts", ".d.cts", ".ts", ".tsx"].some((ending) => files.listed.has(file.replace(/\.\w+$/, ending)));
  const groups: [reason: string, entries: string[]][] = [
    ...packages.all.map((found): [string, string[]] => [`it is public API of ${found.name ?? found.manifest}`, packages.publicFiles(found)]),
    ["it is listed under publicApi", scripts.filter((file) => isListedPublic(file))],
    ["its importers see the TypeScript file beside it", scripts.filter(hasTwin)],
  ];
  const doubts = groups.flatMap(([reason, entries]): Doubt[] =>
    [...new Set(entries.map((file) => projects.of(file)))].flatMap((project) => {
      const semantics = semanticsOf(project);
      const sources = entries.filter((file) => projects.of(file) === project).flatMap((file) => semantics.program.getSourceFile(files.absolute(file)) ?? []);
      return publicApiOf(semantics, sources, reason);
    }));
  for (const file of scripts) projects.of(file);
  const used = new Set(scripts.map((file) => projects.of(file).config));
  return { ...emptyFacts(WORKSPACE_FACTS), doubts, notices: projects.notices.filter(({ file }) => used.has(file ?? "")).sort((a, b) => (a.file! < b.file! ? -1 : 1)) };
}
