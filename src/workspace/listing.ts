import { type Dirent, readdirSync, realpathSync } from "node:fs";
import { isProjectFile, mayHoldCalls } from "../model/file-kinds";
import { compareText } from "../model/location";
import type { Skipped } from "../model/results";
import { Gitignore } from "./gitignore";
import { foldersOf, isInside, nameOf, toAbsolute, toRelative, toRoot } from "./paths";
import { statOf } from "./file-stats";
import { causeOf, codeOf } from "./read-file";

/** Folders that only tools write to. */
const TOOL_FOLDERS = new Set([
  "node_modules", "bower_components", "jspm_packages", "CMakeFiles", "storybook-static", ".git", ".hg", ".svn", ".yarn", ".pnpm-store",
  ".cache", ".parcel-cache", ".turbo", ".nx", ".next", ".nuxt", ".output", ".svelte-kit", ".angular", ".astro", ".docusaurus",
  ".vercel", ".vscode-test", ".venv", ".history",
]);
/** Yarn's loaders. */
const TOOL_FILE = /(^|\/)\.pnp\.(c?js|loader\.mjs)$/;
/** Build tools put the compilation database into folders that are otherwise left out. */
const DATABASE = "compile_commands.json";
const BUILD_FOLDER = /^(build|out|_build|cmake-build|builddir)/i;

export const isListedKind = (file: string): boolean => mayHoldCalls(file) || isProjectFile(file);

/** One walk over a root: its source and project files, each under one name however many links lead to it. */
export class Listing {
  readonly files: string[] = [];
  readonly unreadableFolders: Skipped[] = [];
  private readonly gitignore: Gitignore;
  /** Real paths that the walk covers, with their names in results: the root, and the targets of links that leave it. */
  private readonly covered: { real: string; name: string }[];

  constructor(private readonly root: string, walk: boolean) {
    this.gitignore = Gitignore.at(root);
    this.covered = [{ real: realPathOf(root) ?? root, name: "" }];
    if (!walk) return;
    const links: string[] = [];
    this.walk("", links);
    // Links come last, so that a file is known by its own name where it has one.
    for (const link of links) this.follow(link, links);
  }

  /** Whether the file would be listed if it were on the disk. */
  admits(file: string): boolean {
    return isInside(file) && isListedKind(file) && ![...foldersOf(file), file].some((entry) => this.leavesOut(entry));
  }

  /** Whether it lies in a folder that the walk does not enter, so that no change to it alters the listing. */
  isOutOfReach(file: string): boolean {
    return nameOf(file) !== DATABASE && foldersOf(file).some((folder) => this.leavesOut(folder));
  }

  /** The name under which a file is listed, whichever links or letter case led to it. */
  realName(file: string): string {
    const real = realPathOf(toAbsolute(this.root, file));
    return real === undefined ? file : (this.coveredName(real) ?? toRelative(this.covered[0]!.real, real));
  }

  private walk(folder: string, links: string[]): void {
    const entries = this.entriesOf(folder);
    const isBuildTree = folder !== "" && entries.some(({ name }) => name === "CMakeCache.txt") && !entries.some(({ name }) => name === "CMakeLists.txt");
    if (isBuildTree) return this.takeDatabase(folder);
    for (const entry of entries) {
      const name = folder + entry.name;
      if (entry.isSymbolicLink()) links.push(name);
      else if (entry.isDirectory()) this.enter(`${name}/`, links);
      else if (entry.isFile()) this.take(name);
    }
  }

  private enter(folder: string, links: string[]): void {
    if (!this.leavesOut(folder)) this.walk(folder, links);
    else if (BUILD_FOLDER.test(nameOf(folder.slice(0, -1)))) this.takeDatabase(folder);
  }

  private take(file: string): void {
    if (isListedKind(file) && (!this.leavesOut(file) || nameOf(file) === DATABASE)) this.files.push(file);
  }

  private takeDatabase(folder: string): void {
    if (statOf(toAbsolute(this.root, folder + DATABASE))?.isFile()) this.files.push(folder + DATABASE);
  }

  private follow(link: string, links: string[]): void {
    const real = realPathOf(toAbsolute(this.root, link));
    // A link to nothing is listed, so that the scan says that it could not read it.
    if (real === undefined) return this.take(link);
    const isFolder = statOf(real)?.isDirectory() ?? false;
    if (!isFolder && isProjectFile(link)) return this.take(link);
    if (this.leavesOut(isFolder ? `${link}/` : link) || nameOf(link).startsWith("bazel-")) return;

    const knownAs = this.coveredName(real);
    const isKnown = knownAs !== undefined && (isFolder || this.admits(knownAs));
    const leadsBack = this.covered.some((place) => isInside(toRelative(real, place.real)));
    if (isKnown || leadsBack) return;
    this.covered.push({ real, name: link });
    if (isFolder) this.walk(`${link}/`, links);
    else this.take(link);
  }

  private coveredName(real: string): string | undefined {
    const place = this.covered.findLast((candidate) => isInside(toRelative(candidate.real, real)));
    return place && [place.name, toRelative(place.real, real)].filter(Boolean).join("/");
  }

  private leavesOut(entry: string): boolean {
    return (entry.endsWith("/") && TOOL_FOLDERS.has(nameOf(entry.slice(0, -1)))) || TOOL_FILE.test(entry) || this.gitignore.ignores(entry);
  }

  private entriesOf(folder: string): Dirent[] {
    try {
      return readdirSync(toAbsolute(this.root, folder), { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name));
    } catch (error) {
      if (codeOf(error) !== "ENOENT") this.unreadableFolders.push({ file: folder || "./", reason: `the folder cannot be read: ${causeOf(error)}` });
      return [];
    }
  }
}

function realPathOf(path: string): string | undefined {
  try {
    return toRoot(realpathSync.native(path));
  } catch {
    return undefined;
  }
}
