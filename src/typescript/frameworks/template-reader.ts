// Types a template's expressions, and writes down the members that they reach.
import { posix } from "node:path";
import type { Block, Expression, Local, Named, Site } from "../../frameworks/markup/template";
import { type Call, LOST, OPEN, UNSEEN } from "../../model/facts";
import type { Location } from "../../model/location";
import type { Deletion } from "../../model/words";
import type { ts } from "../compiler";
import { bind } from "../extract/handover";
import type { Scope } from "../extract/scope";
import { link } from "./links";
import { TemplateTypes, type Typing, UNKNOWN } from "./template-types";

/** A template's text, in a file of its own or inside a script. */
export interface Markup {
  file: string;
  text: string;
  locate(start: number, length: number): Location;
}

/** What a name in a template stands for, and the type that it has there. */
export interface Meaning {
  property?: ts.Symbol;
  typing: Typing;
}

/** The component whose template it is. */
export interface View {
  /** Its instance, if the compiler has a type for that. Otherwise `lookUp` gives its names. */
  instance?: ts.Type;
  lookUp?(name: string): Meaning | undefined;
  /** What deleting a member that the template names does. */
  deletion: Deletion;
  /** The template names something that `holder`, or else the component, does not have. */
  lacks(name: string, holder: ts.Type | undefined, use: { for: string; at: Location; isCalled: boolean; isHandler: boolean }): void;
}

interface Value {
  typing: Typing;
  isComponent?: boolean;
  isUnchecked?: boolean;
  handles?: string[];
}

interface Frame {
  block: Block;
  outer: Frame | undefined;
}

interface Context {
  frame: Frame;
  site: Site;
}

const PRIMITIVE: Value = { typing: [] };

export class TemplateReader {
  private readonly types: TemplateTypes;
  private readonly locals = new Map<Local, Value>();
  private readonly seen = new Set<string>();

  constructor(private readonly scope: Scope, private readonly markup: Markup, private readonly view: View) {
    this.types = new TemplateTypes(scope);
  }

  read(block: Block, outer?: Frame): void {
    const frame = { block, outer };
    for (const local of block.locals.values()) this.local(local, frame);
    for (const site of block.sites) this.value(site.expression, { frame, site }, site.isHandler);
    for (const child of block.children) this.read(child, frame);
  }

  private local(local: Local, frame: Frame): Value {
    if (!this.locals.has(local)) {
      // A local that names itself finds this.
      this.locals.set(local, { typing: UNKNOWN });
      this.locals.set(local, this.value(local.expression, { frame: (local.isReadOutside && frame.outer) || frame, site: local }));
    }
    return this.locals.get(local)!;
  }

  private value(expression: Expression, context: Context, isCalled = false): Value {
    const { types } = this;
    const inner = (part: Expression): Value => this.value(part, context);
    switch (expression.kind) {
      case "this": return this.component();
      case "name": return this.name(expression, context, isCalled);
      case "member": return this.member(inner(expression.of), expression, context, isCalled);
      case "index": return this.index(inner(expression.of), expression.key, expression.start, context, isCalled);
      case "call": return this.call(this.value(expression.callee, context, true), expression.values.map(inner), context);
      case "text": return PRIMITIVE;
      case "item": return { typing: types.map(inner(expression.of).typing, (type) => types.item(type)) };
      case "awaited": return { typing: types.map(inner(expression.of).typing, (type) => types.awaited(type)) };
      case "unchecked": return { ...inner(expression.of), isUnchecked: true };
      case "element": return { typing: [], handles: expression.handles };
      case "either":
        expression.tests.forEach(inner);
        return { typing: expression.options.map(inner).flatMap(({ typing, handles }) => (handles ? UNKNOWN : typing)) };
      case "function":
        this.read(expression.body, context.frame);
        return PRIMITIVE;
      case "primitive":
        expression.parts.forEach(inner);
        return PRIMITIVE;
      case "opaque":
        for (const part of expression.parts) this.handOver(inner(part), undefined, context);
        return { typing: UNKNOWN };
    }
  }

  private component(): Value {
    return { typing: [this.view.instance], isComponent: true };
  }

  private name(named: Named & { isImplied?: boolean }, context: Context, isCalled: boolean): Value {
    for (let frame: Frame | undefined = context.frame; frame; frame = frame.outer) {
      const local = frame.block.locals.get(named.name);
      if (local) return this.local(local, frame);
    }
    return named.isImplied && !this.view.lookUp?.(named.name) ? PRIMITIVE : this.member(this.component(), named, context, isCalled);
  }

  private member(holder: Value, { name, start }: Named, context: Context, isCalled: boolean): Value {
    const { scope, view } = this;
    const use = { for: this.nameOf(context), at: this.markup.locate(start, name.length), isCalled, isHandler: context.site.isHandler === true };
    const isFirst = this.isFirst(`${start} ${name}`);
    const reach = (property: ts.Symbol | undefined): number => {
      const members = scope.membersOf(property);
      if (isFirst) for (const { id } of members) link(scope, id, { ...use, kind: "template", isCall: true, deletion: holder.isUnchecked ? "silent" : view.deletion });
      return members.length;
    };
    const call = (on: string[], via: Call["via"], declaredIn?: string[]): void => {
      if (isFirst && on.length > 0) scope.facts.calls.push({ name, at: use.at, on, declaredIn, slots: [], via, markup: use.for });
    };
    const lose = (type: ts.Type | undefined, isAbsent: boolean): Typing => {
      if (isFirst) scope.facts.doubts.push({ about: "name", subject: name, reason: `${use.for} uses ${name} on a value whose type we cannot tell`, at: use.at });
      if (isFirst && isAbsent && !holder.isUnchecked) view.lacks(name, holder.isComponent ? undefined : type, use);
      return UNKNOWN;
    };

    if (holder.handles) {
      call(holder.handles, "contract");
      return { typing: UNKNOWN };
    }
    if (holder.isComponent && view.lookUp) {
      const meaning = view.lookUp(name);
      reach(meaning?.property);
      return { typing: meaning?.typing ?? lose(undefined, true) };
    }
    const typing = holder.typing.flatMap((type) => {
      const property = type && scope.checker.getApparentType(type).getProperty(name);
      if (!type || !property?.declarations?.length) return [...lose(type, type !== undefined && !property && holder.typing.length === 1), ...(type ? this.types.property(type, name) : [])];
      const isMember = reach(property) > 0;
      // Another class may stand in for the declared type, and a subclass may give a field or an abstract member its code.
      const on = scope.types.headsOf(type).filter(({ origin }) => origin !== "lib").map(({ id }) => id);
      if (!isMember || !holder.isComponent) call(on, isMember ? "class" : "contract", property.declarations.flatMap((node) => scope.ids.holderOf(node) ?? []));
      return this.types.property(type, name);
    });
    return { typing: [...new Set(typing)], isUnchecked: holder.isUnchecked };
  }

  private index(holder: Value, key: Expression, start: number, context: Context, isCalled: boolean): Value {
    const { scope, types } = this;
    if (key.kind === "text") return this.member(holder, { name: key.text, start: key.start }, context, isCalled);
    this.value(key, context);
    const at = this.markup.locate(start, 1);
    const typing = types.map(holder.typing, (type) => {
      const list = type.getNumberIndexType();
      const on = list ? [] : scope.types.headsOf(type).filter(({ origin, id }) => origin === "own" && id !== "<data>").map(({ id }) => id);
      if (on.length > 0) scope.facts.calls.push({ key: { prefix: "", suffix: "", slots: [], isCalled, in: this.nameOf(context) }, at, on, slots: [OPEN], via: "untyped" });
      return types.of(list ?? type.getStringIndexType());
    });
    return { typing: holder.handles ? UNKNOWN : typing };
  }

  private call(callee: Value, values: readonly Value[], context: Context): Value {
    for (const type of callee.typing) {
      const signatures = type?.getCallSignatures() ?? [];
      const [signature] = signatures;
      const isPlain = signatures.length === 1 && !signature!.typeParameters && signature!.declaration && this.scope.ids.originOf(signature!.declaration) !== "package";
      values.forEach((value, index) => this.handOver(value, isPlain ? signature!.getTypeParameterAtPosition(index) : undefined, context));
    }
    return { typing: this.types.map(callee.typing, (type) => this.types.result(type)), isUnchecked: callee.isUnchecked };
  }

  /** Without a `target`, the value goes to code that we cannot see, such as another component's input. */
  private handOver({ typing, handles }: Value, target: ts.Type | undefined, context: Context): void {
    const { scope } = this;
    const at = this.markup.locate(context.site.start, 1);
    const library = this.nameOf(context);
    const unseen = `it is handed on by ${library}`;
    for (const type of typing) {
      const relation = scope.semantics.relations.between(type ?? scope.checker.getAnyType(), target ?? scope.checker.getAnyType(), { isOutside: !target });
      for (const binding of bind(scope, relation, scope.source, { slots: [LOST], library: () => library, unseen }, true)) binding.at = at;
    }
    const wanted = handles && target ? scope.types.headsOf(target.getNonNullableType()).filter(({ kind }) => kind !== "class").map(({ id }) => id) : [];
    for (const from of handles ?? []) {
      for (const to of target ? wanted : [UNSEEN]) scope.facts.bindings.push({ from, to, how: "converted", at, isUnchecked: true, ...(!target && { reason: unseen }) });
    }
  }

  private nameOf({ site }: Context): string {
    return `${site.label} in ${posix.basename(this.markup.file)}`;
  }

  /** A loop's list is read twice: as an input, and as the source of its items. */
  private isFirst(key: string): boolean {
    return !this.seen.has(key) && Boolean(this.seen.add(key));
  }
}
