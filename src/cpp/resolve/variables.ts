import type { Site } from "../source-file";
import { elementOf, isContainer, partsOfStandard } from "../standard/elements";
import { FUNCTION_WRAPPERS } from "../standard/names";
import { readProtocol } from "../standard/protocols";
import { type Expr, isDeduced, unqualified, type VariableDecl } from "../syntax/ir";
import { destroy } from "./class-jobs";
import { viewsOf } from "./classes";
import { requireBound } from "./constraints";
import { construct, convert, copy } from "./construct";
import { isSelf } from "./crtp";
import { LIKELY } from "./effects";
import { evaluate, evaluateAll, typeIn } from "./evaluate";
import { atMost, attempt, awaitsReceiver, type Frame, markOf, nameReceiver, newFrame, siteAt } from "./frame";
import { handToLibrary } from "./hand-over";
import type { Program } from "./program";
import { declare, type Scope } from "./scope";
import { opaqueLike } from "./templates";
import { spell } from "./type-spelling";
import { constantOf, decayed, type Type, UNKNOWN } from "./types";

/** Reads the declaration and its initializer. A constant's type holds its value. */
export function valueOfVariable(decl: VariableDecl, frame: Frame): Type {
  const site = siteAt(frame, decl.at);
  const written = isDeduced(decl.type) ? undefined : evaluate(decl.type, frame);
  const mark = markOf(frame);
  const value = decl.value && evaluate(decl.value, frame);
  const args = decl.args && evaluateAll(decl.args, frame);
  const isConstructed = args && (written?.kind === "class" || (written?.kind === "library" && !FUNCTION_WRAPPERS.has(written.name) && !isContainer(written)));
  if (awaitsReceiver(frame, mark)) nameReceiver(frame, mark, isConstructed ? spell(written) : decl.name);
  const initial = value ?? args?.[0];
  const kept = decl.isConstant && constantOf(initial) !== undefined ? initial : undefined;
  if (!written) return kept ?? constrained(decl.type, decayed(initial ?? UNKNOWN), frame);

  if (decl.type.kind === "pointer" && decl.type.size && written.kind === "pointer" && written.to.kind === "class") construct(written.to, [], site, atMost(frame, LIKELY));
  const isReference = decl.type.kind === "qualified" && decl.type.by !== "const";
  const given = args ?? (value?.kind === "list" ? value.items : value && [value]);
  const isDeducing = written.kind === "template" || (written.kind === "library" && written.args.length === 0);
  if (written.kind === "class" && !isReference && value?.key === written.key && decl.value?.kind === "name") copy(written, site, frame);
  if (value && !isDeducing) convert(value, written, site, frame);
  else if (!isReference || given) return kept ?? decayed(construct(written, given ?? [], site, frame));
  return written.kind === "builtin" && kept ? kept : written;
}

/** `Concept auto x = …` */
function constrained(written: Expr, type: Type, frame: Frame): Type {
  const plain = unqualified(written);
  const bound = plain.kind === "auto" ? plain.constraint : undefined;
  if (bound) attempt(frame, "required", (trying) => requireBound(bound, type, trying));
  return type;
}

/** Of a field or a namespace's variable, where it is used. */
export function declaredTypeOf(program: Program, scope: Scope, decl: VariableDecl): Type {
  const initializer = decl.value ?? decl.args?.[0];
  const written = isDeduced(decl.type) ? undefined : typeIn(program, scope, decl.type);
  if (!initializer || (written && written.kind !== "template" && !(decl.isConstant && written.kind === "builtin"))) return written ?? UNKNOWN;
  return program.memo.get((scope.types ??= new Map()), decl, valueIn, program, scope, decl) ?? written ?? UNKNOWN;
}

const valueIn = (program: Program, scope: Scope, decl: VariableDecl): Type => valueOfVariable(decl, newFrame(program, scope));

export function declareVariable(decl: VariableDecl, frame: Frame): void {
  const type = valueOfVariable(decl, frame);
  bindVariable(decl, type, frame);
  if (decl.type.kind === "name" || decl.type.kind === "auto") destroy(type, siteAt(frame, decl.at), frame);
  const { activation } = frame;
  if (activation && decl.value?.kind !== "this" && decl.value && isSelf(decl.value, frame)) (activation.selves ??= new Set()).add(decl.name);
}

export function bindVariable({ name, parts, at }: VariableDecl, type: Type, frame: Frame): void {
  if (!parts) return declare(frame.scope, name, { is: "value", type });
  const types = partTypes(type, parts.length, siteAt(frame, at), frame);
  parts.forEach((part, index) => declare(frame.scope, part, { is: "value", type: types[index] ?? opaqueLike(type) }));
}

function partTypes(type: Type, count: number, site: Site, frame: Frame): readonly Type[] {
  if (type.kind === "pointer" || (type.kind === "library" && type.name === "array")) return Array.from({ length: count }, () => (type.kind === "pointer" ? type.to : elementOf(type)));
  if (type.kind === "library") return partsOfStandard(type);
  const view = type.kind === "class" ? viewsOf(frame.program, type)[0] : undefined;
  handToLibrary([type], "get", site, frame);
  readProtocol(type, "get", "a structured binding", site, frame);
  if (!view?.isSure || view.entity.members.has("get")) return [];
  return view.entity.decl.members?.flatMap((member) => (member.kind === "variable" && !member.isStatic ? [typeIn(frame.program, view.scope, member.type)] : [])) ?? [];
}
