// Files that a bundler or a test runner puts in the place of others, so that no import leads to them.
import { memoized } from "../model/collections";
import type { Doubt, Member } from "../model/facts";
import { folderOf, nameOf } from "../workspace/paths";
import { type FactStore, keyOf } from "./fact-store";
import { MultiMap } from "./multi-map";

/** As a folder or a part of a file's name: `browser/store.ts`, `store.native.ts`, `store-node.js`. */
const BUILD_WORD = /(?<=^|[/._-])(browser|web|node|deno|bun|native|ios|android|electron|tauri|desktop|mobile|server|client|worker|win32|windows|darwin|macos|linux|firefox|chrome|safari|prod|production|dev|development|staging|mock|stub|shim)(?=[/._-])/gi;
const MOCK = /(^|\/)__mocks__\//;

export class Twins {
  private byStem: MultiMap<string> | undefined;

  constructor(private readonly store: FactStore) {}

  doubtsOf({ id, name, location: { file }, isPrivate, language }: Member): Pick<Doubt, "reason" | "at">[] {
    if (isPrivate || language === "cpp") return [];
    const { store } = this;
    const substitutions = store.doubts.get(keyOf("substitute", nameOf(file))).filter(({ at }) => file.startsWith(folderOf(at!.file)));
    if (substitutions.length > 0) return substitutions;
    const isMock = MOCK.test(file);
    const twins = isMock ? [] : this.twinsOf(file);
    if (!isMock && twins.length === 0) return [];
    const namesakes = store.membersByName.get(name).filter(({ location }) => isMock || twins.includes(location.file));
    if (!isMock && namesakes.length === 0) return [];
    const uses = [...namesakes.flatMap((other) => store.uses.get(other.id)), ...store.callsByName.get(name).filter(({ within }) => within !== id)];
    const reason = isMock ? `its file is a mock, and ${name} is used on what it may stand in for` : `another build may use its file in place of ${twins[0]}, and ${name} is used`;
    return uses.map(({ at }) => ({ reason, at }));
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
