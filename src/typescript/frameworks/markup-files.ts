// Which markup files belong to a component. The others are not parsed, and only raise doubts.
import { posix } from "node:path";
import { doubtsOfUnparsed } from "../../frameworks/markup/unparsed";
import { emptyFacts } from "../../model/facts";
import { isMarkup, isScriptEmbedder, isVue } from "../../model/file-kinds";
import type { Sources, Step } from "../../model/frontend";
import { ts } from "../compiler";
import { asObject, optionOf } from "./literals";

/** The `templateUrl` in a class's decorators. It needs syntax alone. */
export function templateUrlsOf(node: ts.ClassLikeDeclaration, script: string): { file: string; node: ts.Node }[] {
  return (ts.getDecorators(node) ?? []).flatMap(({ expression }) => {
    const url = ts.isCallExpression(expression) ? optionOf(asObject(expression.arguments[0]), "templateUrl") : undefined;
    return url && ts.isStringLiteralLike(url) ? [{ file: posix.join(posix.dirname(script), url.text), node: url }] : [];
  });
}

/** Keeps the facts of the markup files that no component claims, and of the scripts in files of other languages. */
export class LooseMarkup {
  /** Something changed that may be such a file, or the claim on one. */
  isStale: boolean;
  private readonly current: Set<string>;
  private readonly changed = new Set<string>();

  constructor(private readonly sources: Sources, saved: readonly string[] | undefined) {
    this.current = new Set(saved);
    this.isStale = saved === undefined;
  }

  invalidate(files: readonly string[]): void {
    for (const file of files) if (this.current.has(file)) this.changed.add(file);
    this.isStale ||= files.length > 0;
  }

  update(claimed: Iterable<string>, output: Pick<Step, "facts" | "removed">): void {
    const loose = new Set(this.sources.files().filter((file) => (isMarkup(file) && !isVue(file)) || isScriptEmbedder(file)));
    for (const file of claimed) loose.delete(file);
    for (const file of this.current) if (!loose.has(file) && this.current.delete(file)) output.removed.push(file);
    for (const file of loose) {
      if (this.current.has(file) && !this.changed.has(file)) continue;
      this.current.add(file);
      output.facts.push({ ...emptyFacts(file), doubts: doubtsOfUnparsed(file, this.sources.read(file) ?? "") });
    }
    this.changed.clear();
    this.isStale = false;
  }

  save(): string[] {
    return [...this.current];
  }
}
