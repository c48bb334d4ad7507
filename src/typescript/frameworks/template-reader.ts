// Types a template's expressions, and writes down the members that they reach.
import { posix } from "node:path";
import type { Block, Expression, Local, Named, Site } from "../../frameworks/markup/template";
import { LOST, OPEN, OUTSIDE, type SlotId, UNSEEN, UNTYPED as UNTYPED_TYPE } from "../../model/facts";
import type { Location } from "../../model/location";
import type { Deletion } from "../../model/words";
import type { ts } from "../compiler";
import { bind } from "../extract/handover";
import { anyProperty, parameterSlot, resultSlot } from "../extract/ids";
import type { Scope } from "../extract/scope";
import { slotsOfProperty } from "../extract/slots";
import type { Head } from "../extract/types";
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
  symbol: ts.Symbol;
  typing: Typing;
}

/** A name where a template uses it. */
export interface Use {
  name: string;
  for: string;
  at: Location;
  isCalled: boolean;
  isHandler: boolean;
}

/** The component whose template it is. */
export interface View {
  /** Its instance, if the compiler has a type for that. Otherwise `lookUp` gives its names. */
  instance?: ts.Type;
  lookUp?(name: string): Meaning | undefined;
  /** What deleting a member that the template names does. */
  deletion: Deletion;
  /** The template names something that `holder`, or else the component, does not have. */
  lacks(use: Use, holder: ts.Type | undefined): void;
}

interface Value {
  typing: Typing;
  /** Where it comes from, which still tells something when its type does not. */
  slots: readonly SlotId[];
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

const PRIMITIVE: Value = { typing: [], slots: [] };
const UNTYPED: Value = { typing: UNKNOWN, slots: [OPEN] };

export class TemplateReader {
  private readonly types: TemplateTypes;
  private readonly locals = new Map<Local, Value>();
  /** A type guard has been called, after which a value may have more members than its type. */
  private isNarrowed = false;

  constructor(private readonly scope: Scope, private readonly markup: Markup, private readonly view: View) {
    this.types = new TemplateTypes(scope);
  }

  read(block: Block, outer?: Frame): void {
    const frame = { block, outer };
    for (const local of block.locals.values()) this.local(local, frame);
    for (const site of block.sites) {
      const value = this.value(site.expression, { frame, site }, site.isHandler);
      // `@done="keep"` calls it with whatever is emitted.
      if (site.isHandler) this.call(value, [UNTYPED], { frame, site });
    }
    for (const child of block.children) this.read(child, frame);
  }

  private local(local: Local, frame: Frame): Value {
    if (!this.locals.has(local)) {
      // A local that names itself finds this.
      this.locals.set(local, UNTYPED);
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
      case "item": case "awaited": {
        const { typing, slots, isUnchecked } = inner(expression.of);
        // A loop lists a plain object's members, and the `async` pipe subscribes to whatever it is given.
        const isOpened = ({ kind, origin }: Head): boolean => origin === "own" && (kind === "literal" || kind === "data" || (kind === "class" && expression.kind === "awaited"));
        const opened = typing.filter((type) => type && this.scope.types.headsOf(type).some(isOpened));
        if (opened.length > 0) this.handOver({ typing: opened, slots }, undefined, context);
        return { typing: types.map(typing, (type) => (expression.kind === "item" ? types.item(type) : types.awaited(type))), slots, isUnchecked };
      }
      case "unchecked": return { ...inner(expression.of), isUnchecked: true };
      case "element": return { ...PRIMITIVE, handles: expression.handles };
      case "either": {
        expression.tests.forEach(inner);
        const options = expression.options.map(inner);
        return {
          typing: options.flatMap(({ typing, handles }) => (handles ? UNKNOWN : typing)),
          slots: options.flatMap(({ slots }) => slots),
          isUnchecked: options.some(({ isUnchecked }) => isUnchecked),
        };
      }
      case "function":
        this.read(expression.body, context.frame);
        return PRIMITIVE;
      case "primitive":
        expression.parts.forEach(inner);
        return PRIMITIVE;
      case "opaque":
        for (const part of expression.parts) this.handOver(inner(part), undefined, context);
        return UNTYPED;
    }
  }

  private component(): Value {
    return { typing: [this.view.instance], slots: [], isComponent: true };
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
    const use: Use = { name, for: this.nameOf(context), at: this.markup.locate(start, name.length), isCalled, isHandler: context.site.isHandler === true };
    if (holder.handles) {
      scope.facts.calls.push({ name, at: use.at, on: holder.handles, slots: [], via: "contract", markup: use.for });
      return { typing: UNKNOWN, slots: [anyProperty(name)] };
    }
    const meanings = holder.isComponent && view.lookUp ? [view.lookUp(name)] : holder.typing.map((type) => type && this.propertyOf(type, holder, use));
    const members = meanings.flatMap((meaning) => scope.membersOf(meaning?.symbol));
    const deletion = holder.isUnchecked ? "silent" : view.deletion;
    for (const { id } of members) link(scope, id, { for: use.for, at: use.at, kind: "template", isCall: true, deletion });

    const isLost = meanings.some((meaning) => !meaning?.symbol.declarations?.length);
    if (isLost) scope.facts.doubts.push({ about: "name", subject: name, reason: `${use.for} uses ${name} on a value whose type we cannot tell`, at: use.at });
    const [type] = holder.typing;
    if (meanings.length === 1 && !meanings[0] && !holder.isUnchecked && (holder.isComponent || (type && !this.isNarrowed))) view.lacks(use, holder.isComponent ? undefined : type);
    const own = meanings.flatMap((meaning) => slotsOfProperty(scope, meaning?.symbol));
    return {
      typing: [...new Set(meanings.flatMap((meaning, index) => meaning?.typing ?? this.types.of(holder.typing[index]?.getStringIndexType())))],
      slots: [anyProperty(name), ...own, ...members.map(({ id }) => resultSlot(id)), ...(own.length === 0 ? holder.slots : [])],
      isUnchecked: holder.isUnchecked,
    };
  }

  private propertyOf(type: ts.Type, holder: Value, { name, at, for: markup }: Use): Meaning | undefined {
    const { scope } = this;
    const symbol = scope.checker.getApparentType(type).getProperty(name);
    if (!symbol) return undefined;
    const isMember = scope.membersOf(symbol).length > 0;
    // Another class may stand in for the declared type, and a subclass may give a field or an abstract member its code.
    const on = scope.types.headsOf(type).filter(({ origin }) => origin !== "lib").map(({ id }) => id);
    const declaredIn = (symbol.declarations ?? []).flatMap((node) => scope.ids.holderOf(node) ?? []);
    if (on.length > 0 && !(isMember && holder.isComponent)) scope.facts.calls.push({ name, at, on, declaredIn, slots: [], via: isMember ? "class" : "contract", markup });
    return { symbol, typing: this.types.of(scope.checker.getTypeOfSymbol(symbol)) };
  }

  private index(holder: Value, key: Expression, start: number, context: Context, isCalled: boolean): Value {
    const { scope, types } = this;
    if (key.kind === "text") return this.member(holder, { name: key.text, start: key.start }, context, isCalled);
    this.value(key, context);
    const at = this.markup.locate(start, 1);
    const keyed = (on: string[], slots: readonly SlotId[]): void =>
      void scope.facts.calls.push({ key: { prefix: "", suffix: "", slots: [], isCalled, in: this.nameOf(context) }, at, on, slots: [...slots], via: "untyped" });
    if (holder.handles) keyed(holder.handles, [OPEN]);
    if (holder.typing.includes(undefined)) keyed([UNTYPED_TYPE], holder.slots);
    const typing = types.map(holder.typing, (type) => {
      const list = type.getNumberIndexType();
      const on = list ? [] : scope.types.headsOf(type).filter(({ origin, id }) => origin === "own" && id !== "<data>").map(({ id }) => id);
      if (on.length > 0) keyed(on, [OPEN]);
      return types.of(list ?? type.getStringIndexType());
    });
    return { typing: holder.handles ? UNKNOWN : typing, slots: holder.slots };
  }

  private call(callee: Value, values: readonly Value[], context: Context): Value {
    for (const type of callee.typing) {
      const signatures = type?.getCallSignatures() ?? [];
      const [signature] = signatures;
      this.isNarrowed ||= signatures.some((candidate) => this.scope.checker.getTypePredicateOfSignature(candidate));
      const isPlain = signatures.length === 1 && !signature!.typeParameters && signature!.declaration && this.scope.ids.originOf(signature!.declaration) !== "package";
      values.forEach((value, index) => {
        if (isPlain) this.scope.flow(value.slots, [parameterSlot(this.scope.ids.of(signature!.declaration!), index)]);
        this.handOver(value, isPlain ? signature!.getTypeParameterAtPosition(index) : undefined, context);
      });
    }
    return { typing: this.types.map(callee.typing, (type) => this.types.result(type)), slots: callee.slots, isUnchecked: callee.isUnchecked };
  }

  /** Without a `target`, the value goes to code that we cannot see, such as another component's input. */
  private handOver({ typing, slots, handles }: Value, target: ts.Type | undefined, context: Context): void {
    const { scope } = this;
    const at = this.markup.locate(context.site.start, 1);
    const library = this.nameOf(context);
    const unseen = `it is handed on by ${library}`;
    scope.flow(slots, [target ? LOST : OUTSIDE]);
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
}
