import { existsSync } from "node:fs";
import { posix } from "node:path";
import ignore, { type Ignore } from "ignore";
import { folderOf, foldersOf, toAbsolute, toRelative, toRoot } from "./paths";
import { readContent } from "./read-file";

interface Rules {
  /** The folder that they stand in, from the repository's top, with its closing `/`. */
  folder: string;
  patterns: Ignore;
}

/** The `.gitignore` files that bear on a root: its own, those below it, and those above it in its repository. It runs no git. */
export class Gitignore {
  private readonly rules = new Map<string, readonly Rules[]>();

  private constructor(private readonly top: string, private readonly prefix: string) {}

  static at(root: string): Gitignore {
    const top = repositoryTop(root) ?? root;
    const inRepository = new Gitignore(top, top === root ? "" : `${toRelative(top, root)}/`);
    // Whoever scans an ignored folder means its files, so the rules above it do not count.
    return foldersOf(inRepository.prefix).some((folder) => inRepository.matches(folder)) ? new Gitignore(root, "") : inRepository;
  }

  /** Asks about the entry alone, not its folders. A folder's name ends in `/`. */
  ignores(entry: string): boolean {
    return this.matches(this.prefix + entry);
  }

  private matches(entry: string): boolean {
    for (const { folder, patterns } of this.rulesIn(parentOf(entry))) {
      const { ignored, unignored } = patterns.test(entry.slice(folder.length));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** Nearest first, which is git's order of precedence. */
  private rulesIn(folder: string): readonly Rules[] {
    let rules = this.rules.get(folder);
    if (!rules) {
      const outer = folder === "" ? this.load("", ".git/info/exclude") : this.rulesIn(parentOf(folder));
      this.rules.set(folder, (rules = [...this.load(folder, ".gitignore"), ...outer]));
    }
    return rules;
  }

  private load(folder: string, name: string): Rules[] {
    const { text } = readContent(toAbsolute(this.top, folder + name));
    return text ? [{ folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) }] : [];
  }
}

function parentOf(entry: string): string {
  return folderOf(entry.slice(0, -1));
}

function repositoryTop(folder: string): string | undefined {
  if (existsSync(toAbsolute(folder, ".git"))) return folder;
  const parent = toRoot(posix.join(folder, ".."));
  return parent.length < folder.length ? repositoryTop(parent) : undefined;
}
