// Reading a function's body.
import { elementOfRange } from "../standard/protocols";
import { type Decl, type Expr, type FunctionDecl, isDeduced, type Parameter, type Statement, type VariableDecl } from "../syntax/ir";
import { findInView } from "./classes";
import { readAssertion } from "./constraints";
import { construct, constructParts, convert, convertByOperator } from "./construct";
import { LIKELY } from "./effects";
import { entitiesOf, type Entity, isClass, nextSerial } from "./entities";
import { evaluate, evaluateAll, expand } from "./evaluate";
import { type Activation, amended, atMost, type Frame, inScope, markOf, nameReceiver, newFrame, siteAt } from "./frame";
import { resolveName } from "./names";
import { readClass } from "./roots";
import { childScope, declare } from "./scope";
import { BOOL, builtin, classType, constantOf, decayed, either, pack, type Type, UNKNOWN, VOID } from "./types";
import { bindVariable, declaredTypeOf, declareVariable } from "./variables";

/** Gives the type that it returns. `entity` is its declaration as a member. */
export function readFunction(decl: FunctionDecl, entity: Entity | undefined, outer: Frame): Type {
  const activation: Activation = { entity, returnType: undefined, returned: [], isGenericLambda: decl.name === "<lambda>" && decl.templates !== undefined, statement: undefined, selves: undefined };
  const frame = inScope(outer, childScope(outer.scope));
  frame.activation = activation;
  frame.isUnevaluated = false;
  declareParameters(decl.params, frame);
  if (decl.returns && !isDeduced(decl.returns)) activation.returnType = evaluate(decl.returns, frame);
  if (decl.condition) evaluate(decl.condition, amended(atMost(frame, LIKELY), { isUnevaluated: true }));
  for (const initializer of decl.initializers ?? []) initialize(initializer, frame);
  if (decl.role === "constructor" && decl.body && frame.scope.view) {
    constructParts(frame.scope.view, decl.initializers?.map(({ target }) => target.path.at(-1)?.name ?? "") ?? [], frame);
  }
  readAll(decl.body ?? [], frame);
  return activation.returnType ?? (activation.returned.length > 0 ? either(activation.returned) : VOID);
}

export function declareParameters(params: readonly Parameter[], frame: Frame): void {
  for (const { name, type: written, fallback, isPack } of params) {
    const type = isPack ? packOf(expand(written, frame)) : withoutSpread(evaluate(written, frame));
    if (fallback) convert(evaluate(fallback, atMost(frame, LIKELY)), type, siteAt(frame, 0), atMost(frame, LIKELY));
    if (name) declare(frame.scope, name, { is: "value", type });
  }
}

const withoutSpread = (type: Type): Type => (type.kind === "spread" ? type.pattern : type);
const packOf = (types: readonly Type[]): Type => (types[0]?.kind === "spread" ? types[0].pattern : pack(types));

function initialize({ target, args }: NonNullable<FunctionDecl["initializers"]>[number], frame: Frame): void {
  const { name = "", at = 0 } = target.path.at(-1) ?? {};
  const { view } = frame.scope;
  // A parameter often has the name of the field that it initializes.
  const field = view && findInView(frame.program, view, name).found.find(({ entity }) => entity.decl.kind === "variable");
  const mark = markOf(frame);
  const values = evaluateAll(args, frame);
  nameReceiver(frame, mark, name);
  const type = field?.entity.decl.kind === "variable" ? declaredTypeOf(frame.program, field.scope, field.entity.decl) : undefined;
  // A pack of bases has one initializer for all.
  const hasPackOfBases = view?.entity.decl.bases.some(({ kind }) => kind === "expansion");
  for (const each of type ? [type] : hasPackOfBases ? expand(target, frame) : [evaluate(target, frame)]) construct(withoutSpread(each), values, siteAt(frame, at), frame);
}

function readAll(statements: readonly Statement[], frame: Frame): void {
  for (let index = 0; index < statements.length; index++) read(statements[index]!, frame);
}

function inBlock(frame: Frame, isBranch = false): Frame {
  const inside = inScope(frame, childScope(frame.scope));
  inside.isBranch ||= isBranch;
  return inside;
}

function read(statement: Statement, frame: Frame): void {
  const activation = frame.activation!;
  switch (statement.kind) {
    case "expression":
      activation.statement = statement.value;
      evaluate(statement.value, frame);
      activation.statement = undefined;
      return;
    case "declare":
      return readLocal(statement.decl, frame);
    case "return": {
      const type = statement.value ? evaluate(statement.value, frame) : VOID;
      activation.returned.push(decayed(type));
      if (activation.returnType) convert(type, activation.returnType, siteAt(frame, statement.at), frame);
      return;
    }
    case "block":
      return readAll(statement.body, inBlock(frame, statement.mayNotRun));
    case "if":
      return readIf(statement, statement.setup.length > 0 ? inBlock(frame) : frame);
    case "rangeFor": {
      const { variable, range, body, at } = statement;
      const element = elementOfRange(evaluate(range, frame), siteAt(frame, at), frame);
      const inside = inBlock(frame, true);
      const type = isDeduced(variable.type) ? element : evaluate(variable.type, frame);
      if (type.kind === "class") convert(element, type, siteAt(frame, at), frame);
      bindVariable(variable, type, inside);
      return readAll(body, inside);
    }
  }
}

function readIf({ setup, condition, isConstexpr, then, otherwise }: Statement & { kind: "if" }, frame: Frame): void {
  readAll(setup, frame);
  const tested = condition && evaluate(condition, frame);
  const value = constantOf(tested);
  if (tested?.kind === "class" && condition && "path" in condition) convertByOperator(tested, BOOL, siteAt(frame, condition.path[0]?.at ?? 0), frame);
  // The code as written keeps both branches: other arguments, or another build, may take the other one.
  const discards = isConstexpr && value !== undefined && !frame.isRoot;
  const branch = isConstexpr && !(discards && isPlainFlag(condition)) ? atMost(frame, LIKELY) : frame;
  if (!discards || value !== 0) readAll(then, inBlock(branch, true));
  if (otherwise.length > 0 && (!discards || value === 0)) readAll(otherwise, inBlock(branch, true));
}

/** Our types lack `const`, references and access, so a test of a type is too rough to make a member missing. */
function isPlainFlag(condition: Expr | undefined): boolean {
  if (condition?.kind === "operator") return ["!", "&&", "||"].includes(condition.operator) && condition.operands.every(isPlainFlag);
  return condition?.kind === "name" && condition.path.every(({ args }) => !args);
}

function readLocal(decl: Decl, frame: Frame): void {
  const { scope } = frame;
  switch (decl.kind) {
    case "variable": {
      const expr = asExpression(decl, frame);
      return expr ? void evaluate(expr, frame) : declareVariable(decl, frame);
    }
    case "alias":
      return declare(scope, decl.name, { is: "type", type: evaluate(decl.type, frame) });
    case "enum":
      return declare(scope, decl.name, { is: "type", type: builtin(`enum ${decl.name}`) });
    case "enumerator":
      if (decl.value) evaluate(decl.value, frame);
      return declare(scope, decl.name, { is: "value", type: builtin("number") });
    case "using":
    case "namespaceAlias": {
      const [earlier, meaning] = [scope.names?.get(decl.name), resolveName(decl.target, frame)];
      return declare(scope, decl.name, earlier?.is === "functions" && meaning.is === "functions" ? { ...meaning, found: [...earlier.found, ...meaning.found] } : meaning);
    }
    case "usingNamespace": {
      const meaning = resolveName(decl.target, amended(frame, { effects: undefined }));
      if (meaning.is === "namespace") scope.usings = [...scope.usings, meaning.path];
      return;
    }
    case "assertion":
      return readAssertion(decl.value, frame);
    case "class":
      return readLocalClass(decl, frame);
    default:
      declare(scope, decl.name, { is: "value", type: UNKNOWN });
  }
}

/** `archive & field;` and `a * f();` parse as declarations: only lookup shows that they start with a value. */
function asExpression({ type, name, at, value, args }: VariableDecl, frame: Frame): Expr | undefined {
  const left = type.kind === "pointer" && !type.size ? type.to : type.kind === "qualified" && type.by !== "const" ? type.type : undefined;
  if (value || left?.kind !== "name" || resolveName(left, newFrame(frame.program, frame.scope)).is !== "value") return undefined;
  const right: Expr = { kind: "name", path: [{ name, at }] };
  return { kind: "operator", operator: type.kind === "qualified" ? type.by : "*", operands: [left, args ? { kind: "call", callee: right, args, at } : right], at: at - 1 };
}

function readLocalClass(decl: Decl, frame: Frame): void {
  const entity = entitiesOf(frame.scope.chunk).get(decl);
  if (!entity || !isClass(entity) || !entity.decl.members) return;
  const type = classType(entity, [], Object.assign(childScope(frame.scope), { reading: nextSerial() }));
  declare(frame.scope, decl.name, { is: "type", type });
  readClass(type, amended(frame, { activation: undefined }));
}
