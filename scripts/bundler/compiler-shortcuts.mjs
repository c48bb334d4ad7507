// Work that the compiler does in vain for us. No shortcut changes a type in code that compiles, nor a result in the
// cases that do not, which test/build/bundle.test.ts checks. Each must fit the compiler's source exactly, or the build fails.
import { createRequire } from "node:module";

const { SyntaxKind, tokenToString } = createRequire(import.meta.url)("@ts-morph/common").ts;
const SIGNS = ["OpenParen", "CloseParen", "OpenBrace", "CloseBrace", "OpenBracket", "CloseBracket", "Comma", "Colon", "Semicolon", "Dot"].map((name) => SyntaxKind[`${name}Token`]);
/** For each ASCII letter, the kind of token that it starts, or 0. */
const ASCII_KINDS = String.fromCharCode(...Array.from({ length: 128 }, (_, code) => String.fromCharCode(code))
  .map((letter) => (/[a-z_$]/i.test(letter) ? SyntaxKind.Identifier : (SIGNS.find((kind) => tokenToString(kind) === letter) ?? 0))));
const SCOPELESS = [
  "Identifier", "PropertyAccessExpression", "ElementAccessExpression", "CallExpression", "NewExpression", "BinaryExpression", "ParenthesizedExpression",
  "ExpressionStatement", "IfStatement", "ReturnStatement", "VariableStatement", "VariableDeclarationList", "VariableDeclaration", "TypeReference", "UnionType",
];

const SHORTCUTS = [
  {
    why: "Comments are most of a library's text, and a search finds their end far sooner than a loop over their letters.",
    find: /(?<=let lastLineStart = tokenStart;\s+)(?=while \(pos < end\) \{\s+const ch2 = charCodeUnchecked\(pos\);\s+if \(ch2 === 42 )/g,
    put: `const close = text.indexOf("*/", pos);
      const lastBreak = close < 0 || close + 2 > end ? -1 : text.slice(pos, close).lastIndexOf("\\n");
      if (lastBreak >= 0) pos += lastBreak;`,
    times: 1,
  },
  {
    why: "The scanner is too long for V8 to optimise in time, so a short one in front takes spaces, ASCII names and single signs.",
    find: /function scan\(\) \{\s+fullStartPos = pos;\s+tokenFlags = 0 \/\* None \*\/;/g,
    put: `function scan() {
      const source = text, stop = end;
      let at = fullStartPos = pos, flags = 0, ch = 0;
      if (skipTrivia2) for (; at < stop && ((ch = source.charCodeAt(at)) === 32 || ch === 10 || ch === 9); at++) if (ch === 10) flags = 1 /* PrecedingLineBreak */;
      tokenFlags = flags;
      tokenStart = pos = at;
      if (!skipTrivia2 || at + 1 >= stop || ch > 127) return scanAny();
      const kind = ${JSON.stringify(ASCII_KINDS)}.charCodeAt(ch);
      if (kind !== ${SyntaxKind.Identifier}) return kind === 0 || (kind === ${SyntaxKind.DotToken} && source.charCodeAt(at + 1) < 65) ? scanAny() : (pos++, token = kind);
      do ch = source.charCodeAt(++at);
      while (at + 1 < stop && (((ch | 32) >= 97 && (ch | 32) <= 122) || ch === 95 || ch === 36 || (ch >= 48 && ch <= 57)));
      if (at + 1 >= stop || ch > 127 || ch === 92 /* backslash */) return scanAny();
      tokenValue = source.substring(pos, pos = at);
      return getIdentifierToken();
    }
    function scanAny() {`,
    times: 1,
  },
  {
    why: "In a declaration file, only `import(` starts an import of a type. Each other mention would cost a walk down the tree.",
    find: /const r = \/import\|require\/g;/g,
    put: String.raw`const r = file.isDeclarationFile ? /import(?=\s*[(/])/g : /import|require/g;`,
    times: 1,
  },
  {
    why: "Checking a call's arguments against its only signature chooses nothing, and we ask for no errors.",
    find: /if \((?=getSignatureApplicabilityError\(\s+node,\s+args,\s+(?:candidate|checkCandidate),\s+relation,)/g,
    put: "if ((candidates2.length > 1 || !isCallOrNewExpression(node)) && ",
    times: 3,
  },
  {
    why: "The members of `TagNameMap[K]` say nothing of `K`, and listing them resolves every type in the map.",
    find: /(source = apparentSource;\s+\}\s+if \(.+\) \{\s+)(?=invokeOnce\(source, target, inferFromObjectTypes\);)/g,
    put: "$1if (!(target.flags & TypeFlags.IndexedAccess) || couldContainTypeVariables(target.objectType)) ",
    times: 1,
  },
  {
    why: "Types count with the lengths of tuples, and a fixed length needs none of the tuple's members.",
    find: /(?=if \(isStringIndexSignatureOnlyType\(objectType\) &&)/g,
    put: 'if (indexType.value === "length" && isTupleType(objectType) && objectType.target.combinedFlags === ElementFlags.Required) return getNumberLiteralType(objectType.target.fixedLength);\n',
    times: 1,
  },
  {
    why: "Clearing an old map, even an empty one, allocates in the old heap, and this happens at every instantiation.",
    find: /(activeTypeMappersCaches\[activeTypeMappersCount\])\.clear\(\);/g,
    put: "if ($1.size > 0) $1 = new Map();",
    times: 1,
  },
  {
    why: "Only a member that two parts of an intersection share can make it `never`, and no global does.",
    find: /(function getReducedType\(type\) \{[^]+?)some\(getPropertiesOfUnionOrIntersectionType\(type\), isNeverReducedProperty\)/g,
    put: `function hasConflict(type) {
      const conflicts = (part, name) => type.types.some((other) => other !== part && getPropertyOfType(getApparentType(other), name, true)) &&
        isNeverReducedProperty(getPropertyOfUnionOrIntersectionType(type, name, true));
      return type.types.every((part) => part.symbol !== globalThisSymbol) &&
        type.types.some((part) => getPropertiesOfType(part).some(({ escapedName }) => conflicts(part, escapedName)));
    }
    $1hasConflict(type)`,
    times: 1,
  },
  {
    why: "Looking for a member that tells a union's types apart works out the type of every member, which pays only in a large union.",
    find: /(?<=const keyProperty = )(?=source\.flags & )/g,
    put: "len > 4 && ",
    times: 1,
  },
  {
    why: "A type is assignable to what it extends or implements, without a look at the members.",
    find: /(function checkTypeRelatedTo\([^]+?)(?=const isPerformingExcessPropertyChecks = )/g,
    put: `function isHeirOf(type, base, depth) {
      const flags = getObjectFlags(type);
      if (type === base || depth > 8 || !(flags & ObjectFlags.ClassOrInterface) || type.typeParameters) return type === base;
      for (const parent of concatenate(getBaseTypes(type), flags & ObjectFlags.Class ? getImplementsTypes(type) : undefined)) if (isHeirOf(parent, base, depth + 1)) return true;
      return false;
    }
    $1if (relation === assignableRelation && isHeirOf(source2, target2, 0)) return -1 /* True */;\n`,
    times: 1,
  },
  {
    why: "Of what a node passes up to its parent, only JSX and a possible `await` matter without emitting.",
    find: /(?<=function propagateChildFlags\(child\) \{\s+)if \(!child\)/g,
    put: "if (child === undefined || child === null || (child.transformFlags & (2 /* JSX */ | 67108864 /* await */)) === 0)",
    times: 1,
  },
  {
    why: "Only `<` or `<<` can start type arguments, and trying to parse them saves and restores the parser's whole state.",
    find: /tryParse\(parseTypeArgumentsInExpression\)/g,
    put: `(token() === ${SyntaxKind.LessThanToken} || token() === ${SyntaxKind.LessThanLessThanToken} ? $& : undefined)`,
    times: 3,
  },
  {
    why: "Only emitting makes the wrappers that every `isExpression` looks through.",
    find: /(?<=function skipPartiallyEmittedExpressions\(node\) \{\s+return ).+/g,
    put: "node;",
    times: 1,
  },
  {
    why: "The binder looks at each name for reserved words, only to report them.",
    find: /(?<=function checkContextualIdentifier\(node\) \{)[^]+?(?=\n {2}\})/g,
    put: "",
    times: 1,
  },
  {
    why: "Most nodes between a name and its declaration can declare nothing.",
    find: /(?<=loop:\s+while \(location\) \{)(?=\s+if \(name === "const")/g,
    put: `switch (location.kind) { ${SCOPELESS.map((name) => `case ${SyntaxKind[name]}:`).join(" ")} lastLocation = location; location = location.parent; continue; }`,
    times: 1,
  },
  {
    why: "A constraint that is known needs none of the closures that work one out.",
    find: /function getResolvedBaseConstraint\(type\) \{/g,
    put: "$& return type.resolvedBaseConstraint ?? resolveBaseConstraint(type); } function resolveBaseConstraint(type) {",
    times: 1,
  },
  {
    why: "Checks that wait until errors are asked for would only be kept, one for each name that is looked up.",
    find: /deferredDiagnosticsCallbacks\.push\(arg\);/g,
    put: "",
    times: 1,
  },
  {
    why: "JavaScript, and code whose packages are missing, are full of errors, and wording one prints types and looks for a better spelling.",
    find: /(?<=function (?:reportNonexistentProperty|reportImplicitAny|isDeprecatedSymbol)\([^)]*\) \{)[^]+?(?=\n {2}\})/g,
    put: "",
    times: 3,
  },
  {
    why: "Only errors print an object type: `Types.nameOf` never asks for one.",
    find: /function typeToString\(type, enclosingDeclaration, flags = .+\) \{/g,
    put: '$& if (type.flags & TypeFlags.Object) return "";',
    times: 1,
  },
  {
    why: "A call that fits no overload is checked against them a second time, to say why.",
    find: /(?<=const reportErrors2 = )!isInferencePartiallyBlocked && !candidatesOutArray/g,
    put: "false",
    times: 1,
  },
  {
    why: "A failed comparison is made again part by part, to find the best place for its error.",
    find: /if \(!errorNode \|\| !elaborateError\(expr, source, target, relation, [^]+?(?=\n {2}\})/g,
    put: "return checkTypeRelatedTo(source, target, relation, undefined);",
    times: 1,
  },
  {
    why: "An untyped call gives `any` whatever its arguments are, which are checked only for their own errors.",
    find: /(?<=function resolveUntypedCall\(node\) \{)[^]+?(?=return anySignature;)/g,
    put: "",
    times: 1,
  },
];

export function withShortcuts(compiler) {
  return SHORTCUTS.reduce((code, { why, find, put, times }) => {
    const count = code.match(find)?.length ?? 0;
    if (count !== times) throw new Error(`A shortcut fits the compiler ${count} times, not ${times}: ${why}`);
    return code.replace(find, put);
  }, compiler);
}
