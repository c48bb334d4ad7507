// Files that a bundler or a test runner puts in the place of others, so that no import leads to them.
import { memoized } from "../model/collections";
import type { Member } from "../model/facts";
import { folderOf, nameOf } from "../workspace/paths";
import type { Reason } from "./doubts";
import { type FactStore, keyOf } from "./fact-store";
import { MultiMap } from "./multi-map";

/** As a folder or a part of a file's name: `browser/store.ts`, `store.native.ts`, `store-node.js`. */
const BUILD_WORD = /(?<=^|[/._-])(browser|web|node|deno|bun|native|ios|android|electron|tauri|desktop|mobile|server|client|worker|win32|windows|darwin|macos|linux|firefox|chrome|safari|prod|production|dev|development|staging|mock|stub|shim)(?=[/._-])/gi;
const MOCK = /(^|\/)__mocks__\//;

export class Twins {
  private byStem: MultiMap<string> | undefined;

  constructor(private readonly store: FactStore) {}

  doubtsOf(member: Member): Reason[] {
    const { name, location: { file } } = member;
    if (member.isPrivate || member.language === "cpp") return [];
    const substitutions = this.store.doubts.get(keyOf("substitute", nameOf(file))).filter(({ at }) => file.startsWith(folderOf(at!.file)));
    if (substitutions.length > 0) return substitutions;
    const namesakes = this.store.membersByName.get(name);
    if (MOCK.test(file)) return this.atUses(member, namesakes, `its file is a mock, and ${name} is used on what it may stand in for`);
    const twins = this.twinsOf(file);
    const inTwins = twins.length > 0 ? namesakes.filter(({ location }) => twins.includes(location.file)) : [];
    return inTwins.length > 0 ? this.atUses(member, inTwins, `another build may use its file in place of ${twins[0]}, and ${name} is used`) : [];
  }

  /** Wherever one of the namesakes, or the bare name, is used. */
  private atUses({ id, name }: Member, namesakes: readonly Member[], reason: string): Reason[] {
    const calls = this.store.callsByName.get(name).filter(({ within }) => within !== id);
    return [...namesakes.flatMap((other) => this.store.uses.get(other.id)), ...calls].map(({ at }) => ({ reason, at }));
  }

  /** The files whose paths differ from this one's only in such words, unless other files use this one as it is. */
  private readonly twinsOf = memoized((file: string): string[] => {
    if (file.search(BUILD_WORD) < 0) return [];
    if (!this.byStem) {
      this.byStem = new MultiMap();
      for (const { file: other, members } of this.store.all()) if (members.length > 0) this.byStem.add(stemOf(other), other);
    }
    const twins = this.byStem.get(stemOf(file)).filter((other) => other !== file);
    const isUsedElsewhere = ({ id }: Member): boolean => this.store.uses.get(id).some(({ at }) => at.file !== file);
    return twins.length > 0 && this.store.membersByFile.get(file).some(isUsedElsewhere) ? [] : twins;
  });
}

const stemOf = (file: string): string => file.replace(BUILD_WORD, "").replace(/\.[^.]*$/, "").split(/[/._-]+/).filter(Boolean).join("/");
