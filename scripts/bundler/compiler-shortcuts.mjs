// Work that the checker does in vain for us. No shortcut changes a type in code that compiles, which
// test/typescript/shortcuts.test.ts checks. Each must fit the compiler's source exactly, or the build fails.

const SHORTCUTS = [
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
