import { isCpp, hasScript } from "../model/file-kinds";
import type { CreateFrontend } from "../model/frontend";

export interface FrontendEntry {
  name: string;
  /** One such file in the workspace makes the front end load. */
  isSource(file: string): boolean;
  load(): Promise<CreateFrontend>;
}

export const FRONTENDS: readonly FrontendEntry[] = [
  {
    name: "typescript",
    isSource: hasScript,
    load: async () => (await import("../typescript/typescript.bundle")).createFrontend,
  },
  {
    name: "cpp",
    isSource: isCpp,
    load: async () => (await import("../cpp/cpp.bundle")).createFrontend,
  },
];
