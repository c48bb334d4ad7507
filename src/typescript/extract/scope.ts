import { type Doubt, emptyFacts, type FileFacts, LOST, type MemberId, type SlotId } from "../../model/facts";
import type { Location } from "../../model/location";
import { ts } from "../compiler";
import { frameworksIn } from "../frameworks/presence";
import type { Layout } from "../project/layout";
import { memberNameOf } from "../syntax/members";
import { isJavaScript, isPrimitiveValue } from "../syntax/nodes";
import { Places } from "../syntax/places";
import { Ids } from "./ids";
import { type Meeting, Relations } from "../relations/relations";
import { mayHoldClass } from "./shallow";
import { Typer } from "./typer";
import { isOwner, Types } from "./types";

/** What is remembered for as long as one program lives. */
export class Semantics {
  readonly checker: ts.TypeChecker;
  readonly ids: Ids;
  readonly types: Types;
  readonly typer: Typer;
  readonly relations: Relations;
  private readonly places = new Map<ts.SourceFile, Places>();

  constructor(readonly program: ts.Program, readonly layout: Layout, readonly isShallow: boolean) {
    this.checker = program.getTypeChecker();
    this.typer = new Typer(this.checker, isShallow);
    this.ids = new Ids(layout.files, this.checker, this.typer);
    this.types = new Types(this.checker, this.ids, this.typer);
    this.relations = new Relations(this.types, this.ids, isShallow);
  }

  placesOf(source: ts.SourceFile): Places {
    let places = this.places.get(source);
    if (!places) this.places.set(source, (places = new Places(source, this.layout.files.relative(source.fileName))));
    return places;
  }
}

/** Collects the facts of one top-level statement. */
export class Scope {
  readonly facts: FileFacts;
  readonly checker: ts.TypeChecker;
  readonly ids: Ids;
  readonly types: Types;
  readonly typer: Typer;
  readonly isShallow: boolean;
  readonly places: Places;
  /** No compiler checks this file. */
  readonly isUnchecked: true | undefined;
  /** Some framework in the program makes instances of the classes that it is given. Asked at every name. */
  readonly hasTakers: boolean;
  private readonly written = new Set<string>();

  /** `names` holds every member name in the workspace: an access by any other name needs no type. */
  constructor(readonly semantics: Semantics, readonly source: ts.SourceFile, readonly names: { has(name: string): boolean }) {
    ({ checker: this.checker, ids: this.ids, types: this.types, typer: this.typer, isShallow: this.isShallow } = semantics);
    this.places = semantics.placesOf(source);
    this.facts = emptyFacts(this.places.file);
    const { checkJsDirective } = source as { checkJsDirective?: { enabled: boolean } };
    const isChecked = checkJsDirective?.enabled ?? (!isJavaScript(source) || semantics.program.getCompilerOptions().checkJs);
    this.isUnchecked = isChecked ? undefined : true;
    this.hasTakers = frameworksIn(this).some(({ takers }) => takers);
  }

  at(node: ts.Node): Location {
    return this.places.at(node);
  }

  /** No compiler makes sure that the value fits where it goes: the file is not checked, or a comment such as `@ts-ignore` excuses the line. */
  isExcused(value: ts.Node): boolean {
    const { commentDirectives = [], text } = this.source as ts.SourceFile & { commentDirectives?: { range: ts.TextRange }[] };
    if (this.isUnchecked || commentDirectives.length === 0) return this.isUnchecked === true;
    const lineStart = text.lastIndexOf("\n", value.getStart()) + 1;
    return commentDirectives.some(({ range }) => range.end <= lineStart && !text.slice(range.end, lineStart).trim());
  }

  /** Whether it matters where the value goes. */
  follows(value: ts.Expression): boolean {
    return this.isShallow ? mayHoldClass(this, value) : !isPrimitiveValue(value);
  }

  flow(sources: readonly SlotId[], targets: readonly SlotId[], via?: string, isCargo?: boolean): void {
    if (this.isShallow) return;
    for (const from of sources) {
      for (const to of targets) {
        const key = `${from}\n${to}\n${via}`;
        if (from === to || from === LOST || this.written.has(key)) continue;
        this.written.add(key);
        this.facts.flows.push({ from, to, via, isCargo: isCargo || undefined });
      }
    }
  }

  /** Only a class's own bindings are shown with their places. One of any other is enough for a statement. */
  isNews({ from, contract, key }: Meeting): boolean {
    if (isOwner(from) || contract?.isExternal) return true;
    return !this.written.has(key) && Boolean(this.written.add(key));
  }

  use(member: MemberId, node: ts.Node, isUnchecked = this.isUnchecked): void {
    this.facts.uses.push({ member, at: this.at(node), isUnchecked });
  }

  doubt(about: Doubt["about"], subject: string, reason: string, node: ts.Node): void {
    this.facts.doubts.push({ about, subject, reason, at: this.at(node) });
  }

  /** The workspace's members that a property stands for: several, if it is of a union or a merged type. */
  membersOf(property: ts.Symbol | undefined): { id: MemberId; node: ts.Declaration }[] {
    const members: { id: MemberId; node: ts.Declaration }[] = [];
    for (const node of property?.declarations ?? []) {
      if (memberNameOf(ts.isPropertyAccessExpression(node) ? node.parent : node) === undefined || this.ids.originOf(node) !== "own") continue;
      const id = this.ids.of(node);
      const twin = members.find((member) => member.id === id);
      if (twin) twin.node = node;
      else members.push({ id, node });
    }
    return members;
  }

  /** The member whose code a node is in. */
  memberAround(node: ts.Node): MemberId | undefined {
    for (let above = node.parent; above; above = above.parent) if (memberNameOf(above) !== undefined) return this.ids.of(above);
    return undefined;
  }
}
