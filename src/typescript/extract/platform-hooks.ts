// The standard library calls the hooks of what it is given, also where that has lost its type.
import { LISTENER_METHOD } from "../../frameworks/custom-elements";
import { type SlotId, UNTYPED } from "../../model/facts";
import { ts } from "../compiler";
import { lastNameOf } from "../syntax/narrowing";
import type { Scope } from "./scope";
import { alternatives } from "./type-kinds";

/** The contracts that are made of hooks. */
const HOOKED = /^(ProxyHandler|Underlying(Default|Byte)?(Source|Sink)|Transformer)$/;

export function readHooksAsked(scope: Scope, wanted: ts.Type, value: ts.Expression, slots: SlotId[]): void {
  const { parent } = value;
  // For a known event, the compiler chooses the overload that takes only a function.
  const isListener = ts.isCallExpression(parent) && parent.arguments[1] === value && lastNameOf(parent.expression) === "addEventListener";
  const contracts = alternatives(wanted).filter(({ symbol }) => symbol && HOOKED.test(symbol.name));
  const names = isListener ? [LISTENER_METHOD] : contracts.flatMap((contract) => contract.getProperties().map(({ name }) => name));
  for (const name of names) scope.facts.calls.push({ name, at: scope.at(value), on: [UNTYPED], slots, via: "untyped" });
}
