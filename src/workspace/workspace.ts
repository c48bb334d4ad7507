import { existsSync } from "node:fs";
import { type Config, DEFAULT_CONFIG } from "../model/config";
import type { Notice } from "../model/facts";
import { mayHoldCalls } from "../model/file-kinds";
import { isProblem, Problem } from "../model/problem";
import type { Skipped } from "../model/results";
import { CONFIG_FILE, type LoadedConfig, parseConfig } from "./config-file";
import { globMatcher } from "./globs";
import { isListedKind, Listing } from "./listing";
import { isGenerated, isVendored, withoutBuildOutput } from "./origins";
import { nameOf, toAbsolute, toRoot } from "./paths";
import { statOf } from "./file-stats";
import { type Content, MAX_FILE_BYTES, readContent, tooLarge } from "./read-file";

export interface WorkspaceOptions {
  /** A bad config gives a notice and the defaults, rather than a `Problem`. */
  tolerant?: boolean;
  /** List only these files, for a file that is opened without a folder. */
  files?: readonly string[];
  /** Used in place of the config file. */
  config?: Config;
}

/** The files under a root, with other text laid over some: the editor's unsaved edits, or a git commit's versions. */
export class Workspace {
  readonly root: string;
  private readonly overlay = new Map<string, Content>();
  private loaded: LoadedConfig;
  private isIgnored: (file: string) => boolean;
  private walked: Listing | undefined;
  private listed: ReadonlySet<string> | undefined;
  private sorted: readonly string[] | undefined;

  constructor(root: string, readonly options: WorkspaceOptions = {}) {
    this.root = toRoot(root);
    const stats = statOf(this.root);
    if (!stats?.isDirectory() && !options.tolerant) {
      throw new Problem(stats ? `${root} is a file. Name the folder that holds it and its callers.` : `The folder ${root} does not exist.`);
    }
    this.loaded = this.loadConfig();
    this.isIgnored = globMatcher(this.config.ignore);
  }

  /** The same object for as long as the settings stay the same. */
  get config(): Config {
    return this.loaded.config;
  }

  get configNotices(): readonly Notice[] {
    return this.loaded.notices;
  }

  get unreadableFolders(): readonly Skipped[] {
    return this.listing.unreadableFolders;
  }

  /** The source, markup and project files, sorted. The same array for as long as none comes or goes. */
  files(): readonly string[] {
    if (this.sorted) return this.sorted;
    const added = [...this.overlay.keys()].filter((file) => !this.options.files && this.admits(file) && this.realName(file) === file);
    const all = new Set([...(this.options.files ?? this.listing.files), ...added]);
    const present = [...all].filter((file) => this.overlay.get(file)?.fault !== "missing").sort();
    this.sorted = this.options.files ? present : withoutBuildOutput(present, (file) => this.read(file));
    this.listed = new Set(this.sorted);
    return this.sorted;
  }

  content(file: string): Content {
    return this.overlay.get(file) ?? readContent(toAbsolute(this.root, file));
  }

  /** The text as the user sees it, line ends and all. */
  read(file: string): string | undefined {
    return this.content(file).text;
  }

  /** A file or a folder. */
  exists(file: string): boolean {
    const laid = this.overlay.get(file);
    if (laid) return laid.fault !== "missing";
    if (existsSync(toAbsolute(this.root, file))) return true;
    const folder = file.endsWith("/") ? file : `${file}/`;
    for (const [other, content] of this.overlay) if (other.startsWith(folder) && content.fault !== "missing") return true;
    return false;
  }

  isOverlaid(file: string): boolean {
    return this.overlay.has(file);
  }

  admits(file: string): boolean {
    return this.listing.admits(file);
  }

  realName(file: string): string {
    return this.listing.realName(file);
  }

  /** Ignored, vendored and generated files count as callers, but are not the user's to change. */
  getsFindings(file: string): boolean {
    return !this.isIgnored(file) && !isVendored(file) && !isGenerated(file, this.read(file) ?? "");
  }

  /** `undefined` goes back to the disk. */
  setUnsaved(file: string, text: string | undefined): void {
    this.lay(file, text === undefined ? undefined : text.length > MAX_FILE_BYTES ? tooLarge(text.length) : { text: text.replace(/^\ufeff/, "") });
  }

  lay(file: string, content: Content | undefined): void {
    if (content) this.overlay.set(file, content);
    else this.overlay.delete(file);
    if (!this.isListedSource(file) || this.overlay.get(file)?.fault === "missing" || !this.exists(file)) this.sorted = undefined;
    if (file === CONFIG_FILE) this.reloadConfig();
  }

  /** These files or folders were created, changed or deleted. */
  changedOnDisk(files: readonly string[]): void {
    const keepsListing = (file: string): boolean => {
      if (this.listing.isOutOfReach(file)) return true;
      const isFile = statOf(toAbsolute(this.root, file))?.isFile() ?? false;
      return isFile && (isListedKind(file) ? this.isListedSource(file) && this.listing.files.includes(file) : !/^(\.gitignore|CMakeCache\.txt)$/.test(nameOf(file)));
    };
    if (this.walked && !files.every(keepsListing)) this.walked = this.sorted = undefined;
    if (files.includes(CONFIG_FILE) || files.includes("")) this.reloadConfig();
  }

  private get listing(): Listing {
    return (this.walked ??= new Listing(this.root, !this.options.files));
  }

  private isListedSource(file: string): boolean {
    return mayHoldCalls(file) && this.sorted !== undefined && this.listed!.has(file);
  }

  private reloadConfig(): void {
    const { config, notices } = this.loadConfig();
    this.loaded = { config: JSON.stringify(config) === JSON.stringify(this.config) ? this.config : config, notices };
    this.isIgnored = globMatcher(config.ignore);
  }

  private loadConfig(): LoadedConfig {
    if (this.options.config) return { config: this.options.config, notices: [] };
    try {
      const content = this.content(CONFIG_FILE);
      if (content.fault && content.fault !== "missing") throw new Problem(`${CONFIG_FILE} cannot be read: ${content.cause}.`);
      return parseConfig(content.text ?? "");
    } catch (error) {
      if (!this.options.tolerant || !isProblem(error)) throw error;
      return { config: DEFAULT_CONFIG, notices: [{ message: `${error.message} The defaults apply until it is mended.`, file: CONFIG_FILE }] };
    }
  }
}
