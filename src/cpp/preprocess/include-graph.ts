import { posix } from "node:path";
import type { Sources } from "../../model/frontend";
import { addTo, getOrAdd } from "../collections";
import type { Directive, Outline } from "./outline";

export const isHeader = (file: string): boolean => !/\.(c\+\+|cc|cpp|cxx|cu|mm)$/i.test(file);

/** Which files include which, in any branch of an `#if`. */
export class IncludeGraph {
  /** The workspace's files and the headers that they reach outside it, sorted. */
  readonly files: string[];
  /** Some file includes a header that is neither here nor the standard library's. */
  hasGaps = false;
  private readonly included = new Map<string, string[]>();
  private readonly listed: ReadonlySet<string>;
  private readonly byBaseName = new Map<string, string[]>();
  private readonly searched = new Map<string, string[]>();
  private readonly numbers = new Map<string, number>();
  private readonly closures = new Map<string, Uint8Array>();

  constructor(
    private readonly sources: Sources,
    listed: readonly string[],
    private readonly includePaths: readonly string[],
    outlineOf: (file: string) => Outline,
  ) {
    this.listed = new Set(listed);
    for (const file of listed) addTo(this.byBaseName, posix.basename(file).toLowerCase(), file);
    const reached = new Set(listed);
    for (const file of reached) {
      const targets = outlineOf(file).directives.flatMap((directive) => this.resolve(file, directive));
      this.included.set(file, targets);
      for (const target of targets) reached.add(target);
    }
    this.files = [...reached].sort();
    this.files.forEach((file, index) => this.numbers.set(file, index));
  }

  isListed(file: string): boolean {
    return this.listed.has(file);
  }

  includesOf(file: string): readonly string[] {
    return this.included.get(file) ?? [];
  }

  /** Whether `file` is `other`, or includes it at any depth. */
  sees(file: string, other: string): boolean {
    if (file === other) return true;
    const number = this.numbers.get(other) ?? -1;
    return ((getOrAdd(this.closures, file, () => this.closureOf(file))[number >> 3] ?? 0) & (1 << (number & 7))) !== 0;
  }

  private closureOf(file: string): Uint8Array {
    const bits = new Uint8Array((this.files.length >> 3) + 1);
    const reached = new Set([file]);
    for (const next of reached) {
      const number = this.numbers.get(next) ?? 0;
      bits[number >> 3]! |= 1 << (number & 7);
      for (const target of this.includesOf(next)) reached.add(target);
    }
    return bits;
  }

  private resolve(from: string, { name, operands }: Directive): string[] {
    if (name !== "include" && name !== "import" && name !== "include_next") return [];
    const written = operands.map((token) => token.text).join("");
    const path = /^["<](.+)[">]$/.exec(written)?.[1]?.replaceAll("\\", "/");
    this.hasGaps ||= !path;
    if (!path) return [];
    const beside = posix.join(posix.dirname(from), path);
    if (written.startsWith('"') && this.listed.has(beside)) return [beside];
    const found = getOrAdd(this.searched, path, () => this.search(path));
    if (found.length === 0 && written.startsWith('"') && this.sources.exists(beside)) return [this.sources.realName(beside)];
    this.hasGaps ||= found.length === 0 && !/^<[a-z_]+>$/.test(written);
    return found;
  }

  /** Without an include path that has it, every file whose path ends so may be meant. */
  private search(path: string): string[] {
    const onPaths = this.includePaths.map((folder) => posix.join(folder, path));
    const exact = onPaths.find((file) => this.listed.has(file) || (path.includes(".") && this.sources.exists(file)));
    // A header that is reached through a link must not declare its classes a second time.
    if (exact) return [this.listed.has(exact) ? exact : this.sources.realName(exact)];
    const ending = `/${path.replace(/^(\.\.?\/)+/, "")}`.toLowerCase();
    return (this.byBaseName.get(posix.basename(ending)) ?? []).filter((file) => `/${file}`.toLowerCase().endsWith(ending));
  }
}
