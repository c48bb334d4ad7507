// The types of expressions, from declarations where those settle it. Asked about a call, the checker checks every
// argument, and asked about a name, it walks the flow of control; neither changes the answer for most code.
import { ts } from "../compiler";
import { unionOf } from "../internals";
import { hasMembers } from "../syntax/members";
import { lastNameOf, testedNamesIn } from "../syntax/narrowing";
import { alternativesOf, isFunctionValue, isJavaScript, isOperand, isStatic } from "../syntax/nodes";
import type { Invocation } from "./libraries";
import { entryNamed, mayTake, soleSourceOf } from "./signatures";
import { alternatives, isPrimitive, isTypeParameter, nonNullable, parameterType } from "./type-kinds";

type Variable = ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;
type Reference = ts.Identifier | ts.PropertyAccessExpression;

/** A call on a value of the type `any`. */
const UNTYPED_CALL = "untyped";

export class Typer {
  // `null` is the answer "none".
  private types = new Map<ts.Node, ts.Type | null>();
  private symbols = new Map<ts.Node, ts.Symbol | null>();
  private signatures = new Map<ts.Node, ts.Signature | typeof UNTYPED_CALL | null>();
  private tested = new Map<ts.Node, ReadonlySet<string | undefined>>();

  /** A shallow typer never asks: it takes a generic signature as it is declared, and gives `any` for what is left. */
  constructor(private readonly checker: ts.TypeChecker, private readonly isShallow: boolean) {}

  of(node: ts.Node): ts.Type {
    let type = this.declared(node);
    if (!type) this.types.set(node, (type = this.checked(node)));
    return type;
  }

  /** The type of a value that is about to be asked for a name. If it lacks the name, a test that we overlooked gave it. */
  ofReceiver(node: ts.Expression, name: string): ts.Type {
    const type = this.of(node);
    const lacks = (part: ts.Type): boolean => !(part.flags & ts.TypeFlags.Any) && !this.checker.getPropertyOfType(this.checker.getApparentType(part), name);
    return !this.isShallow && alternatives(type).some(lacks) ? this.checker.getTypeAtLocation(node) : type;
  }

  ofSymbol(symbol: ts.Symbol): ts.Type {
    const node = symbol.valueDeclaration;
    const mayBeInferred = this.isShallow && node && !isJavaScript(node) && (ts.hasOnlyExpressionInitializer(node) || ts.isGetAccessor(node) || ts.isShorthandPropertyAssignment(node));
    return mayBeInferred && !("type" in node && node.type) ? this.ofInferred(node) : this.checker.getTypeOfSymbol(symbol);
  }

  resultOf(signature: ts.Signature): ts.Type {
    const { declaration } = signature;
    const isInferred = this.isShallow && declaration && "body" in declaration && !declaration.type && !ts.isConstructorDeclaration(declaration) && !isJavaScript(declaration);
    return isInferred ? this.checker.getAnyType() : signature.getReturnType();
  }

  contextOf(value: ts.Expression): ts.Type | undefined {
    return this.isShallow ? this.checker.getAnyType() : this.checker.getContextualType(value);
  }

  symbolOf(node: ts.Node): ts.Symbol | undefined {
    let symbol = this.symbols.get(node);
    if (symbol === undefined) this.symbols.set(node, (symbol = this.findSymbol(node) ?? null));
    return symbol ?? undefined;
  }

  signatureOf(call: Invocation): ts.Signature | undefined {
    const plain = this.plainSignatureOf(call);
    return plain === UNTYPED_CALL ? undefined : (plain ?? this.checker.getResolvedSignature(call));
  }

  /** Its signature is taken as it is declared. */
  isPlain(call: Invocation): boolean {
    return this.plainSignatureOf(call) !== undefined;
  }

  /** Most answers serve one statement alone. A map that is cleared would keep its table in the old heap. */
  forget(): void {
    [this.types, this.symbols, this.signatures, this.tested] = [new Map(), new Map(), new Map(), new Map()];
  }

  private checked(node: ts.Node): ts.Type {
    return this.isShallow && !isJavaScript(node) && isCostly(node) ? this.checker.getAnyType() : this.checker.getTypeAtLocation(node);
  }

  private declared(node: ts.Node): ts.Type | undefined {
    const known = this.types.get(node);
    if (known !== undefined) return known ?? undefined;
    // A name that is made of itself finds this, and is left to the checker.
    this.types.set(node, null);
    const type = isJavaScript(node) ? undefined : this.find(node);
    this.types.set(node, type ?? null);
    return type;
  }

  private find(node: ts.Node): ts.Type | undefined {
    const { checker } = this;
    switch (node.kind) {
      case ts.SyntaxKind.Identifier: case ts.SyntaxKind.PropertyAccessExpression:
        return this.ofReference(node as Reference);
      case ts.SyntaxKind.ThisKeyword:
        return this.ofThis(node as ts.ThisExpression);
      case ts.SyntaxKind.ParenthesizedExpression: case ts.SyntaxKind.SatisfiesExpression:
        return this.of((node as ts.ParenthesizedExpression).expression);
      case ts.SyntaxKind.NonNullExpression:
        return nonNullable(this.of((node as ts.NonNullExpression).expression));
      case ts.SyntaxKind.AsExpression: case ts.SyntaxKind.TypeAssertionExpression: {
        const { type } = node as ts.AsExpression;
        return ts.isConstTypeReference(type) ? undefined : checker.getTypeFromTypeNode(type);
      }
      case ts.SyntaxKind.AwaitExpression:
        return checker.getAwaitedType(this.of((node as ts.AwaitExpression).expression));
      case ts.SyntaxKind.CallExpression: case ts.SyntaxKind.NewExpression: {
        const signature = this.plainSignatureOf(node as Invocation);
        if (!signature || signature === UNTYPED_CALL) return signature && this.untypedResultOf(node as Invocation);
        const entry = entryNamed(checker, signature, (node as Invocation).arguments ?? []);
        if (entry) return this.ofSymbol(entry);
        const result = this.resultOf(signature);
        const value = isTypeParameter(result) && signature.typeParameters?.includes(result) ? this.passedThrough(node as Invocation, signature) : undefined;
        return value ? this.of(value) : result;
      }
      case ts.SyntaxKind.ElementAccessExpression: {
        const { expression, argumentExpression } = node as ts.ElementAccessExpression;
        const item = this.itemOf(this.of(expression));
        return item && alternatives(item).length < 2 && this.of(argumentExpression).flags & ts.TypeFlags.NumberLike && !this.isTested(node, undefined) ? item : undefined;
      }
      case ts.SyntaxKind.BinaryExpression:
        return this.ofArithmetic(node as ts.BinaryExpression) ?? this.ofCastArms(node);
      case ts.SyntaxKind.ConditionalExpression:
        return this.ofCastArms(node);
      case ts.SyntaxKind.VariableDeclaration: case ts.SyntaxKind.Parameter: case ts.SyntaxKind.BindingElement:
        return this.ofVariable(node as Variable);
      case ts.SyntaxKind.YieldExpression:
        return this.isShallow ? this.ofDelegation(node as ts.YieldExpression) : undefined;
      case ts.SyntaxKind.ObjectBindingPattern:
        return this.declared(node.parent);
      default:
        return undefined;
    }
  }

  /** What a missing package's function returns is as unresolved as the function. */
  private untypedResultOf({ expression }: Invocation): ts.Type {
    const callee = this.of(expression);
    return callee.flags & ts.TypeFlags.Any ? callee : this.checker.getAnyType();
  }

  private findSymbol(node: ts.Node): ts.Symbol | undefined {
    const { checker } = this;
    if (ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node) return checker.getShorthandAssignmentValueSymbol(node.parent);
    const value = ts.isIdentifier(node) && isOperand(node) && !isJavaScript(node) ? checker.resolveName(node.text, node, ts.SymbolFlags.Value, false) : undefined;
    if (value) return value;
    if (!ts.isPropertyAccessExpression(node) || isJavaScript(node) || ts.isPrivateIdentifier(node.name) || node.expression.kind === ts.SyntaxKind.SuperKeyword) {
      return checker.getSymbolAtLocation(node);
    }
    const receiver = this.of(node.expression);
    if (receiver.flags & ts.TypeFlags.Any) return undefined;
    return checker.getPropertyOfType(checker.getApparentType(nonNullable(receiver)), node.name.text) ?? (this.isShallow ? undefined : checker.getSymbolAtLocation(node));
  }

  private ofReference(node: Reference): ts.Type | undefined {
    const { checker } = this;
    const { parent } = node;
    if (ts.isExpressionWithTypeArguments(parent) || ts.isExportAssignment(parent) || (ts.isPropertyAccessExpression(parent) && parent.name === node)) return undefined;
    const written = this.symbolOf(node);
    const symbol = written && written.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(written) : written;
    let type: ts.Type | undefined;
    if (!symbol) {
      const receiver = ts.isPropertyAccessExpression(node) ? this.of(node.expression) : undefined;
      type = receiver && receiver.flags & ts.TypeFlags.Any ? receiver : undefined;
    } else if (symbol.flags & ts.SymbolFlags.Variable && symbol.valueDeclaration && !(symbol.flags & ts.SymbolFlags.Transient)) {
      type = this.declared(symbol.valueDeclaration);
    } else if (symbol.flags & ts.SymbolFlags.Value && !(symbol.flags & ts.SymbolFlags.SetAccessor && ts.isBinaryExpression(parent))) {
      type = this.ofSymbol(symbol);
    }
    if (this.isShallow) return type;
    if (!type || type.isUnion() && (isPrimitive(type) ? ts.isElementAccessExpression(parent) : alternatives(type).length > 1)) return undefined;
    return isPrimitive(type) || !this.isTested(node, lastNameOf(node)) ? type : undefined;
  }

  private ofVariable(node: Variable): ts.Type | undefined {
    const { checker } = this;
    if (!ts.isBindingElement(node) && node.type) return checker.getTypeFromTypeNode(node.type);
    const type = ts.isVariableDeclaration(node) ? this.ofInitialized(node) : node.initializer || node.dotDotDotToken ? undefined : ts.isParameter(node) ? this.ofParameter(node) : this.ofElement(node);
    if (type || !ts.isIdentifier(node.name)) return type;
    // `let x` and `const x = []` take their type from what is put in them later.
    if (this.isShallow) return this.ofInferred(node);
    const checked = checker.getTypeAtLocation(node);
    return ts.isVariableDeclaration(node) && ((this.itemOf(checked) ?? checked).flags & ts.TypeFlags.Any) !== 0 ? undefined : checked;
  }

  /** A function or an object that is a declaration's whole value has no call around it, and the checker remembers its type. */
  private ofInferred(node: ts.Node & { initializer?: ts.Expression }): ts.Type {
    const { initializer } = node;
    if (!initializer) return this.checker.getAnyType();
    const isWhole = isFunctionValue(initializer) || ts.isLiteralExpression(initializer) || (ts.isObjectLiteralExpression(initializer) && hasMembers(initializer) && initializer.properties.every(isPlainEntry));
    return isWhole && (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) ? this.checker.getTypeAtLocation(node) : this.of(initializer);
  }

  private ofInitialized(node: ts.VariableDeclaration): ts.Type | undefined {
    const loop = node.parent.parent;
    if (ts.isForOfStatement(loop)) return loop.awaitModifier ? undefined : this.itemOf(this.of(loop.expression));
    const type = node.initializer && this.declared(node.initializer);
    // The checker widens a literal's type, and makes a symbol unique.
    const isAsItStands = type && (!isPrimitive(type) || type.flags & (ts.TypeFlags.Number | ts.TypeFlags.String | ts.TypeFlags.Boolean));
    return isAsItStands ? type : undefined;
  }

  private ofParameter(node: ts.ParameterDeclaration): ts.Type | undefined {
    const fn = node.parent;
    const call = fn.parent;
    if (!isFunctionValue(fn) || !(ts.isCallExpression(call) || ts.isNewExpression(call)) || call.expression === fn || fn.parameters[0]!.name.kind === ts.SyntaxKind.Identifier && fn.parameters[0]!.name.text === "this") return undefined;
    const signature = this.plainSignatureOf(call);
    if (!signature || signature === UNTYPED_CALL) return signature && this.checker.getAnyType();
    const wanted = parameterType(signature, call.arguments!.indexOf(fn as ts.Expression))?.getNonNullableType();
    const [only, other] = wanted && !wanted.isUnion() ? wanted.getCallSignatures() : [];
    return only && !other && (!only.typeParameters || this.isShallow) ? parameterType(only, fn.parameters.indexOf(node)) : undefined;
  }

  private ofElement(node: ts.BindingElement): ts.Type | undefined {
    const name = node.propertyName ?? node.name;
    const whole = this.declared(node.parent.parent);
    if (!whole || whole.flags & ts.TypeFlags.Any) return whole;
    const property = ts.isObjectBindingPattern(node.parent) && ts.isIdentifier(name) && !whole.isUnion() ? this.checker.getApparentType(whole).getProperty(name.text) : undefined;
    return property && this.ofSymbol(property);
  }

  private ofThis(node: ts.ThisExpression): ts.Type | undefined {
    const member = ts.findAncestor(node.parent, (above) => (ts.isFunctionLike(above) && !ts.isArrowFunction(above)) || ts.isClassElement(above));
    if (!member || !ts.isClassDeclaration(member.parent) || isStatic(member) || ts.isClassStaticBlockDeclaration(member) || this.isTested(node, "this")) return undefined;
    const first = ts.isFunctionLike(member) ? member.parameters[0]?.name : undefined;
    return first && ts.isIdentifier(first) && first.text === "this" ? undefined : (this.of(member.parent) as ts.InterfaceType).thisType;
  }

  private ofArithmetic({ left, operatorToken: { kind }, right }: ts.BinaryExpression): ts.Type | undefined {
    const isNumber = (value: ts.Expression): boolean => ts.isNumericLiteral(value) || (this.of(value).flags & ts.TypeFlags.NumberLike) !== 0;
    const isArithmetic = (kind >= ts.SyntaxKind.MinusToken && kind <= ts.SyntaxKind.PercentToken) || (kind >= ts.SyntaxKind.LessThanLessThanToken && kind <= ts.SyntaxKind.CaretToken);
    // A long sum leans to the left, and is left to the checker's loop.
    return isArithmetic || (kind === ts.SyntaxKind.PlusToken && !ts.isBinaryExpression(left) && isNumber(left) && isNumber(right)) ? this.checker.getNumberType() : undefined;
  }

  /** Under a cast nothing else sees the type, so the arms stay apart. The checker would compare them, and let one stand for those like it. */
  private ofCastArms(node: ts.Node): ts.Type | undefined {
    const { parent } = node;
    const isHidden = ts.isParenthesizedExpression(parent) && ts.isAssertionExpression(parent.parent) && !ts.isConstTypeReference(parent.parent.type);
    const arms = isHidden && !this.isShallow ? alternativesOf(node)?.map((arm) => this.of(arm)) : undefined;
    return arms && unionOf(this.checker, arms);
  }

  /** `yield* source` gives what the source's iterator returns. */
  private ofDelegation({ asteriskToken, expression }: ts.YieldExpression): ts.Type | undefined {
    const resultOf = (type: ts.Type | undefined, name: RegExp): ts.Type | undefined => {
      const method = type && this.checker.getApparentType(type).getProperties().find(({ escapedName }) => name.test(escapedName as string));
      const [signature] = method ? this.ofSymbol(method).getCallSignatures() : [];
      return signature && this.resultOf(signature);
    };
    const step = resultOf(resultOf(asteriskToken && expression && this.of(expression), /^__@iterator@/), /^next$/);
    return step?.aliasSymbol?.name === "IteratorResult" ? step.aliasTypeArguments?.[1] : undefined;
  }

  private itemOf(list: ts.Type): ts.Type | undefined {
    const type = nonNullable(list);
    return type.flags & ts.TypeFlags.Any ? type : this.checker.isArrayType(type) || /Array$/.test(type.symbol?.name ?? "") ? type.getNumberIndexType() : undefined;
  }

  private isTested(node: ts.Node, name: string | undefined): boolean {
    if (this.isShallow) return false;
    let statement = node;
    while (!ts.isSourceFile(statement.parent) && !ts.isClassDeclaration(statement.parent)) statement = statement.parent;
    let names = this.tested.get(statement);
    if (!names) this.tested.set(statement, (names = testedNamesIn(statement)));
    return names.has(name);
  }

  private plainSignatureOf(call: Invocation): ts.Signature | typeof UNTYPED_CALL | undefined {
    const known = this.signatures.get(call);
    if (known !== undefined) return known ?? undefined;
    const signature = this.findPlainSignature(call) ?? (this.isShallow && !isJavaScript(call) && call.expression.kind > ts.SyntaxKind.LastKeyword ? UNTYPED_CALL : undefined);
    this.signatures.set(call, signature ?? null);
    return signature;
  }

  /** The one signature that the arguments' number and form allow. */
  private findPlainSignature(call: Invocation): ts.Signature | typeof UNTYPED_CALL | undefined {
    const { kind } = call.expression;
    if (isJavaScript(call) || kind === ts.SyntaxKind.SuperKeyword || kind === ts.SyntaxKind.ImportKeyword || isFunctionValue(call.expression)) return undefined;
    const callee = nonNullable(this.of(call.expression));
    if (callee.flags & ts.TypeFlags.Any) return UNTYPED_CALL;
    if (callee.isUnion()) return this.isShallow ? UNTYPED_CALL : undefined;
    const all = ts.isNewExpression(call) ? callee.getConstructSignatures() : callee.getCallSignatures();
    const values: readonly ts.Expression[] = call.arguments ?? [];
    const [only, other] = all.length < 2 || values.some(ts.isSpreadElement) ? all : all.filter((signature) => mayTake(signature, values));
    if (this.isShallow) return only ?? UNTYPED_CALL;
    // Of one declaration's overloads, the first that fits is taken.
    if (only && all.every(({ declaration }) => declaration?.parent === only.declaration?.parent) && !call.typeArguments && entryNamed(this.checker, only, values)) return only;
    return only && !other && (!only.typeParameters || this.passedThrough(call, only)) ? only : undefined;
  }

  /** The argument whose type is the call's one type argument as it stands, which a literal's is not. */
  private passedThrough(call: Invocation, signature: ts.Signature): ts.Expression | undefined {
    const value = signature.typeParameters && !call.typeArguments ? call.arguments?.[soleSourceOf(signature) ?? -1] : undefined;
    return value && (ts.isIdentifier(value) || ts.isPropertyAccessExpression(value) || ts.isCallExpression(value) || ts.isNewExpression(value)) ? value : undefined;
  }
}

function isPlainEntry(entry: ts.ObjectLiteralElementLike): boolean {
  return !ts.isSpreadAssignment(entry) && !(ts.isPropertyAssignment(entry) && ts.isCallExpression(entry.initializer));
}

/** Its type may take the checker through the calls in it, or around it. */
function isCostly(node: ts.Node): boolean {
  if (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node) || ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node)) return true;
  const isHeritage = ts.isExpressionWithTypeArguments(node) || ts.isExpressionWithTypeArguments(node.parent);
  return ts.isExpression(node) && !isHeritage && !ts.isLiteralExpression(node) && !ts.isClassExpression(node) && node.kind !== ts.SyntaxKind.SuperKeyword;
}
