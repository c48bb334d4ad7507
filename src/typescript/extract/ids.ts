// Ids name a declaration by the path to it, so that they outlast edits elsewhere in its file and agree between programs.
import type { SlotId, TypeId } from "../../model/facts";
import { ts } from "../compiler";
import { type CompilerFiles, isLibPath } from "../project/files";
import { hashOf } from "../syntax/hash";
import { isMethodAssignment, isPrototype, thisOwnerOf } from "../syntax/members";
import { hasModifier, isAssignment, isStatic, outermost, textOfName } from "../syntax/nodes";
import type { Typer } from "./typer";

/** `own` is the workspace's code; `package` is known by its declarations; `lib` is the standard library. */
export type Origin = "own" | "package" | "lib";

export const staticSide = (type: TypeId): TypeId => `${type}/static`;
export const parameterSlot = (fn: string, index: number): SlotId => `${fn}(${index})`;
export const resultSlot = (fn: string): SlotId => `${fn}()`;
/** What untyped code can reach by this name, on any object. */
export const anyProperty = (name: string): SlotId => `*.${name}`;

export class Ids {
  private readonly known = new Map<ts.Node, string>();
  private readonly origins = new Map<ts.SourceFile, Origin>();

  constructor(private readonly files: CompilerFiles, private readonly checker: ts.TypeChecker, private readonly typer: Typer) {}

  originOf(node: ts.Node): Origin {
    const source = node.getSourceFile();
    let origin = this.origins.get(source);
    if (!origin) {
      origin = isLibPath(source.fileName) ? "lib" : this.files.listed.has(this.files.relative(source.fileName)) ? "own" : "package";
      this.origins.set(source, origin);
    }
    return origin;
  }

  /** Overloads, accessor pairs and merged declarations in one file share an id. */
  of(node: ts.Node): string {
    let id = this.known.get(node);
    if (id === undefined) this.known.set(node, (id = this.compute(node)));
    return id;
  }

  /** The type whose member a declaration is. */
  holderOf(declaration: ts.Node): TypeId | undefined {
    const write = ts.isPropertyAccessExpression(declaration) ? declaration.parent : declaration;
    if (isAssignment(write) && ts.isPropertyAccessExpression(write.left)) return this.holderOfWrite(write.left.expression);
    const holder = ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent;
    if (!holder || !holdsMembers(holder)) return undefined;
    return isStatic(declaration) ? staticSide(this.of(holder)) : this.of(holder);
  }

  /** The declaration that a name stands for, past imports and re-exports. */
  declarationOf(name: ts.Node): ts.Declaration | undefined {
    const symbol = this.typer.symbolOf(name);
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
    return target?.valueDeclaration ?? target?.declarations?.[0];
  }

  private holderOfWrite(receiver: ts.Expression): TypeId | undefined {
    if (isPrototype(receiver)) {
      const type = this.declarationOf(receiver.expression);
      return type && this.of(type);
    }
    const around = receiver.kind === ts.SyntaxKind.ThisKeyword ? thisOwnerOf(receiver) : undefined;
    if (around) return around.isStatic ? staticSide(this.of(around.owner)) : this.of(around.owner);
    const fn = receiver.kind === ts.SyntaxKind.ThisKeyword && ts.findAncestor(receiver, (above) => ts.isFunctionLike(above) && !ts.isArrowFunction(above));
    if (!fn) return undefined;
    return isMethodAssignment(fn.parent) && isPrototype(fn.parent.left.expression) ? this.holderOf(fn.parent) : this.of(fn);
  }

  private compute(node: ts.Node): string {
    if (ts.isSourceFile(node)) return isLibPath(node.fileName) ? "lib#" : `${this.files.relative(node.fileName)}#`;
    const { parent } = node;
    if (ts.isParameter(node)) return parameterSlot(this.of(parent), indexOfParameter(node));
    if (ts.isTypeParameterDeclaration(node) && "typeParameters" in parent && Array.isArray(parent.typeParameters)) {
      return `${this.of(parent)}<${parent.typeParameters.indexOf(node)}>`;
    }
    if (ts.isConstructorDeclaration(node)) return `${this.of(parent)}.constructor`;
    if (ts.isPropertyAccessExpression(node) && isAssignment(parent)) return this.of(parent);

    const holder = this.holderOf(node);
    const name = textOfName(isAssignment(node) && ts.isPropertyAccessExpression(node.left) ? node.left.name : (node as ts.NamedDeclaration).name);
    if (holder && name !== undefined) return `${holder}.${name}`;
    const namer = namerOf(node);
    if (namer) return this.of(namer);

    const scope = ts.isVariableDeclaration(node) ? parent.parent?.parent : parent;
    const exportedName = name ?? (ts.isExportAssignment(node) || hasModifier(node, ts.SyntaxKind.DefaultKeyword) ? "default" : undefined);
    if (exportedName !== undefined && scope && ts.isSourceFile(scope)) return this.of(scope) + exportedName;
    if (name !== undefined && scope && ts.isModuleBlock(scope)) return `${this.of(scope.parent)}.${name}`;
    if (ts.isSourceFile(parent)) return `${this.of(parent)}~${hashOf(node.getText())}`;
    if (name !== undefined && ts.isFunctionDeclaration(node)) return `${this.of(parent)}:${name}`;

    const anchor = ts.findAncestor(parent, isAnchor) ?? node.getSourceFile();
    return `${this.of(anchor)}@${node.end - anchor.getStart()}-${node.kind}-${node.end - node.getStart()}`;
  }
}

export function indexOfParameter(parameter: ts.ParameterDeclaration): number {
  const all: readonly ts.Node[] = parameter.parent.parameters;
  return all.indexOf(parameter) - Number(textOfName(parameter.parent.parameters[0]?.name) === "this");
}

function holdsMembers(node: ts.Node): boolean {
  return ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node) || ts.isObjectLiteralExpression(node) || ts.isJSDocTypeLiteral(node);
}

/** A function that is the whole value or type of a declaration goes by that declaration's id. */
function namerOf(node: ts.Node): ts.Node | undefined {
  if (!ts.isArrowFunction(node) && !ts.isFunctionExpression(node) && !ts.isFunctionTypeNode(node)) return undefined;
  const { parent } = outermost(node);
  const isNamer = ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isPropertySignature(parent);
  return isNamer || isMethodAssignment(parent) ? parent : undefined;
}

/** What has no name is known by its offset from the nearest of these. */
function isAnchor(node: ts.Node): boolean {
  const { parent } = node;
  if (!parent) return false;
  if (ts.isVariableDeclaration(node)) return ts.isIdentifier(node.name);
  return ts.isSourceFile(parent) || (ts.isModuleBlock(parent) && "name" in node) || (holdsMembers(parent) && (ts.isClassElement(node) || ts.isTypeElement(node)));
}
