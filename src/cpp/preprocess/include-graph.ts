import { posix } from "node:path";
import { addTo, getOrAdd } from "../../model/collections";
import type { Sources } from "../../model/frontend";
import { type Directive, operandTextOf, type Outline } from "./outline";

export const isHeader = (file: string): boolean => !/\.(c\+\+|cc|cpp|cxx|cp|cu|hip|ino|mm)$/i.test(file) && !file.endsWith(".C");

/** What Qt's moc writes is left out: it calls only the members that are marked for it. */
const PIECE = /^"(?!(.*\/)?moc_).*\.(inc|def|inl|ipp|tpp|tcc|txx|gen|cc|cpp|cxx)"$/i;

/** Which files include which, in any branch of an `#if`. */
export class IncludeGraph {
  /** The workspace's files and the headers that they reach outside it, sorted. */
  readonly files: string[];
  /** Some file includes a header that is neither here nor the standard library's. */
  hasGaps = false;
  /** By file, the index of a directive that includes an absent piece of its own code, such as a generated one. */
  readonly absentPieces = new Map<string, number>();
  /** The unlisted files that an include may mean, there or not. */
  readonly sought = new Set<string>();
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
      const targets = outlineOf(file).directives.flatMap((directive, index) => {
        const found = this.resolve(file, directive);
        if (found.length === 0 && directive.name === "include" && PIECE.test(operandTextOf(directive))) this.absentPieces.set(file, index);
        return found;
      });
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

  private resolve(from: string, directive: Directive): string[] {
    const { name } = directive;
    if (name !== "include" && name !== "import" && name !== "include_next") return [];
    const written = operandTextOf(directive);
    const path = /^["<](.+)[">]$/.exec(written)?.[1]?.replaceAll("\\", "/");
    this.hasGaps ||= !path;
    if (!path) return [];
    const beside = posix.join(posix.dirname(from), path);
    if (written.startsWith('"') && this.listed.has(beside)) return [beside];
    const found = getOrAdd(this.searched, path, () => this.search(path));
    if (found.length === 0 && written.startsWith('"') && this.exists(beside)) return [this.sources.realName(beside)];
    this.hasGaps ||= found.length === 0 && !/^<[a-z_]+>$/.test(written);
    return found;
  }

  private exists(file: string): boolean {
    this.sought.add(file);
    return this.sources.exists(file);
  }

  /** Without an include path that has it, every file whose path ends so may be meant. */
  private search(path: string): string[] {
    const onPaths = this.includePaths.map((folder) => posix.join(folder, path));
    const exact = onPaths.find((file) => this.listed.has(file) || (path.includes(".") && this.exists(file)));
    // A header that is reached through a link must not declare its classes a second time.
    if (exact) return [this.listed.has(exact) ? exact : this.sources.realName(exact)];
    const ending = `/${path.replace(/^(\.\.?\/)+/, "")}`.toLowerCase();
    return (this.byBaseName.get(posix.basename(ending)) ?? []).filter((file) => `/${file}`.toLowerCase().endsWith(ending));
  }
}
