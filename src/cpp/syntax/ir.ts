// What is kept of a syntax tree: JSON. Every `at`, `start` and `end` is the index of a token in its chunk, so a
// declaration that only moves keeps its IR. Types and values share `Expr`: only lookup can tell them apart.

export interface Segment {
  name: string;
  at: number;
  args?: Expr[];
}

export interface NameExpr {
  kind: "name";
  path: Segment[];
  /** `decltype(x)::name` */
  root?: Expr;
  isGlobal?: boolean;
}

export interface MemberExpr {
  kind: "member";
  object: Expr;
  isArrow: boolean;
  path: Segment[];
}

export interface CallExpr {
  kind: "call";
  callee: Expr;
  args: Expr[];
  at: number;
}

export interface OperatorExpr {
  kind: "operator";
  operator: string;
  operands: Expr[];
  at: number;
}

export type Expr =
  | NameExpr
  | MemberExpr
  | CallExpr
  | OperatorExpr
  | { kind: "builtin"; name: string }
  | { kind: "number"; value: number; isBoolean?: boolean; hasSuffix?: boolean }
  | { kind: "auto"; constraint?: Expr }
  | { kind: "this" }
  | { kind: "pointer"; to: Expr; size?: Expr; isArray?: boolean }
  | { kind: "qualified"; by: "const" | "&" | "&&"; type: Expr }
  | { kind: "signature"; returns: Expr; params: Expr[]; at: number }
  | { kind: "decltype"; of: Expr }
  | { kind: "sizeof"; of: Expr; isPack: boolean }
  | { kind: "construct"; type: Expr; args: Expr[]; at: number }
  | { kind: "cast"; type: Expr; value: Expr; at: number }
  | { kind: "list"; items: Expr[] }
  | { kind: "designated"; field: string; value: Expr }
  | { kind: "expansion"; pattern: Expr }
  | { kind: "fold"; operator: string; operands: Expr[]; at: number }
  | { kind: "lambda"; captures: VariableDecl[]; function: FunctionDecl }
  | { kind: "requires"; params: Parameter[]; requirements: Expr[]; conditions: Expr[] }
  /** Anything else: its parts are read, and its type is not known. */
  | { kind: "other"; parts: Expr[] };

export interface TemplateParameter {
  name: string;
  /** The type of a value parameter, or the concept that constrains a type parameter. */
  bound?: Expr;
  fallback?: Expr;
  isPack?: boolean;
}

export interface Parameter {
  name?: string;
  type: Expr;
  fallback?: Expr;
  isPack?: boolean;
}

/** `reflected` members are called by Qt's meta-object system. */
export type Access = "public" | "protected" | "private" | "reflected";

export interface DeclBase {
  name: string;
  at: number;
  start: number;
  end: number;
  access?: Access;
  /** The `A::B::` of an out-of-line definition. */
  qualifier?: Segment[];
  /** The arguments of a specialisation. */
  pattern?: Expr[];
  /** Each `template <…>` before it, outermost first. */
  templates?: TemplateParameter[][];
  constraints?: Expr[];
}

export interface ClassDecl extends DeclBase {
  kind: "class";
  bases: Expr[];
  /** Absent in a forward declaration. */
  members?: Decl[];
  /** It may have members that we could not read. */
  isOpen?: boolean;
  hasFriends?: boolean;
  /** The friends that are named with their namespace, as `boost::serialization::access` is. */
  foreignFriends?: NameExpr[];
}

export interface FunctionDecl extends DeclBase {
  kind: "function";
  role?: "constructor" | "destructor" | "conversion" | "guide";
  params: Parameter[];
  returns?: Expr;
  body?: Statement[];
  initializers?: { target: NameExpr; args: Expr[] }[];
  /** The operand of `noexcept(…)`. */
  condition?: Expr;
  /** The variable that holds a lambda. */
  heldIn?: string;
  takesAnyMore?: boolean;
  /** Its first parameter is `this`. */
  takesSelf?: boolean;
  isStatic?: boolean;
  isConstexpr?: boolean;
  isConst?: boolean;
  /** It is qualified by `&&`. */
  isForTemporaries?: boolean;
  isExplicit?: boolean;
  isVirtual?: boolean;
  isOverride?: boolean;
  isPure?: boolean;
  isDeleted?: boolean;
  isDefaulted?: boolean;
  isFriend?: boolean;
  /** It follows `extern "C"`. */
  isExported?: boolean;
}

export interface VariableDecl extends DeclBase {
  kind: "variable";
  type: Expr;
  /** After `=`. */
  value?: Expr;
  /** In parentheses or braces. */
  args?: Expr[];
  /** The names of a structured binding. */
  parts?: string[];
  isStatic?: boolean;
  isConstant?: boolean;
  /** Its initializer runs code when the program starts. */
  runsAtStart?: boolean;
}

export interface AliasDecl extends DeclBase {
  kind: "alias";
  type: Expr;
}

export type Decl =
  | ClassDecl
  | FunctionDecl
  | VariableDecl
  | AliasDecl
  | (DeclBase & { kind: "enum"; values: Record<string, number> })
  | (DeclBase & { kind: "enumerator"; value?: Expr; count?: number; isOfNamedEnum: boolean })
  | (DeclBase & { kind: "concept"; value: Expr })
  | (DeclBase & { kind: "using"; target: NameExpr })
  | (DeclBase & { kind: "usingNamespace" | "namespaceAlias"; target: NameExpr })
  | (DeclBase & { kind: "instantiation"; target: Expr; params?: Parameter[] })
  | (DeclBase & { kind: "assertion"; value: Expr });

export type Statement =
  | { kind: "expression"; value: Expr }
  | { kind: "declare"; decl: Decl }
  | { kind: "return"; value?: Expr; at: number }
  /** `mayNotRun` is a loop, a `switch` or a handler. */
  | { kind: "block"; body: Statement[]; mayNotRun?: boolean }
  | { kind: "if"; setup: Statement[]; condition?: Expr; isConstexpr: boolean; then: Statement[]; otherwise: Statement[] }
  | { kind: "rangeFor"; variable: VariableDecl; range: Expr; body: Statement[]; at: number };

/** One chunk's declarations. */
export interface Syntax {
  decls: Decl[];
  /** Classes declared inside functions. They stand in `decls` too, so this holds their `at` only. */
  localClasses: number[];
  /** Names that no part of `decls` accounts for. */
  unread: Segment[];
  /** Those among them that an unknown macro is given. */
  givenToMacros: Segment[];
  isDamaged: boolean;
}

/** The name of every `using namespace`, so that they can be looked up like other declarations. */
export const USING_NAMESPACE = "<using>";
export const CONSTRUCTOR = "<constructor>";
export const CONVERSION = "<conversion>";

const builtins = new Map<string, Expr>();

/** It has no place, so one node serves for all that are alike. */
export function builtinExpr(name: string): Expr {
  let expr = builtins.get(name);
  if (!expr) builtins.set(name, (expr = { kind: "builtin", name }));
  return expr;
}

/** Calls `visit` on every object in a piece of IR. */
export function walkIr(value: unknown, visit: (node: Partial<Segment> & { kind?: string }) => void): void {
  const stack = [value];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (!Array.isArray(node)) visit(node);
    for (const child of Object.values(node)) if (typeof child === "object" && child !== null) stack.push(child);
  }
}

export function unqualified(type: Expr): Expr {
  return type.kind === "qualified" ? unqualified(type.type) : type;
}

export function isDeduced(type: Expr | undefined): boolean {
  const plain = type && unqualified(type);
  return plain?.kind === "auto" || (plain?.kind === "pointer" && isDeduced(plain.to));
}

/** The identifier, if the expression is nothing more. */
export function plainName(expr: Expr | undefined): string | undefined {
  return expr?.kind === "name" && expr.path.length === 1 && !expr.root && !expr.path[0]!.args ? expr.path[0]!.name : undefined;
}
