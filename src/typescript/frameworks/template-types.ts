// The types of what a template does with a value. `undefined` stands for a type that we cannot tell.
import { ts } from "../compiler";
import type { Scope } from "../extract/scope";
import { alternatives, isNullish, isReference, isUnresolved } from "../extract/type-kinds";

/** A value has one of several types. A primitive has none that matter. */
export type Typing = readonly (ts.Type | undefined)[];

export const UNKNOWN: Typing = [undefined];

const COLLECTION = /^((Readonly)?Set|\w*Itera(ble|tor)|QueryList)$/;
const STREAM = /^(Promise(Like)?|Observable|\w*Subject|EventEmitter)$/;

const nameOf = (type: ts.Type): string => (isUnresolved(type) ? type.aliasSymbol : type.symbol)?.name ?? "";

/** `Observable<User>` keeps its name and its argument, though its package be missing. */
const isUnreadWrapper = (type: ts.Type): boolean => isUnresolved(type) && STREAM.test(nameOf(type));

export class TemplateTypes {
  constructor(private readonly scope: Scope) {}

  of(type: ts.Type | undefined): Typing {
    const { types } = this.scope;
    // JavaScript puts anything where it first put `null`.
    if (!type || (isNullish(type) && this.scope.isUnchecked)) return UNKNOWN;
    return alternatives(type).flatMap((part) => alternatives(types.settled(part))).map((part) => (types.isUntyped(part) && !isUnreadWrapper(part) ? undefined : part));
  }

  map(typing: Typing, step: (type: ts.Type) => Typing): Typing {
    return [...new Set(typing.flatMap((type) => (type ? step(type) : UNKNOWN)))];
  }

  property(type: ts.Type, name: string): Typing {
    const { checker } = this.scope;
    const apparent = checker.getApparentType(type);
    const property = apparent.getProperty(name);
    return this.of(property ? checker.getTypeOfSymbol(property) : apparent.getStringIndexType());
  }

  /** Of every overload, since we do not choose between them. A generic's result depends on its arguments. */
  result(type: ts.Type): Typing {
    const signatures = type.getCallSignatures();
    if (signatures.length === 0) return UNKNOWN;
    return signatures.flatMap((signature) => (signature.typeParameters ? UNKNOWN : this.of(signature.getReturnType())));
  }

  item(type: ts.Type): Typing {
    const indexed = type.getNumberIndexType();
    if (indexed) return this.of(indexed);
    return COLLECTION.test(nameOf(type)) ? this.firstArgument(type) : UNKNOWN;
  }

  awaited(type: ts.Type): Typing {
    return STREAM.test(nameOf(type)) ? this.firstArgument(type) : UNKNOWN;
  }

  private firstArgument(type: ts.Type): Typing {
    return this.of(isReference(type) ? this.scope.checker.getTypeArguments(type)[0] : type.aliasTypeArguments?.[0]);
  }
}
