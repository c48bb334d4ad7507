import type { Embedder } from "../embedded-code";
import type { IncludeGraph } from "../preprocess/include-graph";
import type { SourceFile } from "../source-file";

/** All the text that facts are made from. */
export interface Texts {
  files: readonly SourceFile[];
  embedders: readonly Embedder[];
  includes: IncludeGraph;
}
