// Work that the compiler does in vain for us. No shortcut changes a type in code that compiles, which
// test/build/bundle.test.ts checks. Each must fit the compiler's source exactly, or the build fails.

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
    why: "A run of spaces, such as an indent or a body that is left for later, need not go through the whole switch each time.",
    find: /(?<=tokenFlags = 0 \/\* None \*\/;\s+while \(true\) \{\s+)(?=tokenStart = pos;\s+if \(pos >= end\))/g,
    put: "if (skipTrivia2) while (pos < end && text.charCodeAt(pos) === 32) pos++;\n",
    times: 1,
  },
  {
    why: "Most names are ASCII letters, which need no call each.",
    find: /(?=while \(pos < end && isIdentifierPart\(ch = codePointUnchecked\(pos\), languageVersion2\)\))/g,
    put: "while (pos < end && (ch = text.charCodeAt(pos) | 32) >= 97 && ch <= 122) pos++;\n",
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
];

export function withShortcuts(compiler) {
  return SHORTCUTS.reduce((code, { why, find, put, times }) => {
    const count = code.match(find)?.length ?? 0;
    if (count !== times) throw new Error(`A shortcut fits the compiler ${count} times, not ${times}: ${why}`);
    return code.replace(find, put);
  }, compiler);
}
