import { hasPolicies } from "../standard/names";
import type { TemplateParameter } from "../syntax/ir";
import { lineageOf } from "./classes";
import { templateOf } from "./entities";
import type { Program } from "./program";
import { opaqueLike } from "./templates";
import { isSameClass } from "./type-equality";
import { decayed, DEFAULTED, isOpaque, library, pack, templateType, type Type } from "./types";

/** Works a template's arguments out by matching types that hold its placeholders against real ones. */
export class Deduction {
  /** By parameter. A hole is one that nothing deduced. */
  readonly args: (Type | undefined)[];

  constructor(private readonly program: Program, private readonly parameters: readonly TemplateParameter[], given: readonly Type[] = []) {
    this.args = parameters.map((parameter, index) => (parameter.isPack && given[index]?.size === 1 && given[index].kind === "pack" ? undefined : given[index]));
  }

  /** False if the shapes cannot match. A call's argument may also match through a base class. */
  match(pattern: Type, actual: Type, isArgument: boolean): boolean {
    if (!pattern.isDependent) return true;
    if (pattern.kind === "dependent" && pattern.args.length === 0) return this.bind(pattern.name, isArgument ? decayed(actual) : actual);
    if (actual.kind === "either") return actual.items.some((option) => this.match(pattern, option, isArgument));
    if (isOpaque(actual) || actual.kind === "spread") return this.bindAll(pattern, opaqueLike(actual));
    switch (pattern.kind) {
      case "pointer":
        if (actual.kind === "pointer") return this.match(pattern.to, actual.to, isArgument);
        if (actual.kind === "function") return this.match(pattern.to, actual, false);
        return actual.kind === "library" || actual.kind === "list" || (isArgument && !this.deduces(pattern));
      case "function":
        return actual.kind === "function" && this.match(pattern.returns, actual.returns, false) && this.matchAll(pattern.params, actual.params, false);
      case "class":
        return this.matchClass(pattern, actual, isArgument);
      case "library":
        if (actual.kind === "list") return !actual.items[0] || !pattern.args[0] || this.match(pattern.args[0], actual.items[0], true);
        if (actual.kind === "library" && actual.name !== pattern.name) return pattern.args.at(-1)?.kind !== "spread" || this.bindAll(pattern, opaqueLike(actual));
        if (actual.kind === "library" && actual.args.length > 0 && hasPolicies(actual.name)) {
          for (const policy of pattern.args.slice(actual.args.length)) if (policy.kind === "dependent") this.bind(policy.name, DEFAULTED);
        }
        if (actual.kind === "library") return this.matchAll(pattern.args.slice(0, Math.max(1, actual.args.length)), actual.args, false) || isArgument;
        return isArgument && actual.kind === "class";
      case "dependent":
        if (actual.kind !== "class" && actual.kind !== "library") return false;
        this.bind(pattern.name, actual.kind === "class" ? templateType([{ entity: actual.entity, scope: actual.outer }]) : library(actual.name));
        return (actual.kind === "library" || templateOf(actual.entity.decl) !== undefined) && this.matchAll(pattern.args, actual.args, false);
      default:
        return true;
    }
  }

  matchAll(patterns: readonly Type[], actuals: readonly Type[], areArguments: boolean): boolean {
    return patterns.every((pattern, index) => {
      if (pattern.kind === "spread") return index < patterns.length - 1 || this.matchPack(pattern.pattern, actuals.slice(index), areArguments);
      const actual = actuals[index] ?? actuals.find((type) => type.kind === "spread");
      if (actual?.kind === "spread") return this.match(pattern, actual.pattern, areArguments);
      return !actual || this.match(pattern, actual, areArguments);
    });
  }

  private matchClass(pattern: Type & { kind: "class" }, actual: Type, isArgument: boolean): boolean {
    if (actual.kind !== "class") return isArgument && (actual.kind === "list" || !this.deduces(pattern));
    if (isSameClass(pattern.entity, actual.entity)) return this.matchAll(pattern.args, actual.args, false);
    if (!this.deduces(pattern)) return true;
    if (!isArgument) return false;
    const { classes, isOpen } = lineageOf(this.program, actual);
    const base = classes.find(({ entity }) => isSameClass(entity, pattern.entity));
    return base ? this.matchAll(pattern.args, base.args, false) : isOpen;
  }

  private matchPack(pattern: Type, actuals: readonly Type[], areArguments: boolean): boolean {
    const open = actuals.find((type) => type.kind === "spread");
    if (open) return this.bindAll(pattern, opaqueLike(open));
    const items = actuals.map(() => new Deduction(this.program, this.parameters));
    if (!items.every((item, index) => item.match(pattern, actuals[index]!, areArguments))) return false;
    this.parameters.forEach(({ name, isPack }, index) => {
      if (!names(pattern, name)) return;
      const deduced = items.flatMap((item) => item.args[index] ?? []);
      if (deduced.length === items.length) this.args[index] ??= isPack ? pack(deduced) : deduced[0];
    });
    return true;
  }

  private bind(name: string, type: Type): true {
    const index = this.parameters.findIndex((parameter) => parameter.name === name);
    if (index >= 0 && type.kind !== "list") this.args[index] ??= type;
    return true;
  }

  private bindAll(pattern: Type, type: Type): true {
    for (const { name } of this.parameters) if (names(pattern, name)) this.bind(name, type);
    return true;
  }

  /** Whether matching the pattern is the only way to one of the arguments. */
  private deduces(pattern: Type): boolean {
    return this.parameters.some(({ name }, index) => !this.args[index] && names(pattern, name));
  }
}

const names = (pattern: Type, parameter: string): boolean => pattern.parameters.includes(parameter);
