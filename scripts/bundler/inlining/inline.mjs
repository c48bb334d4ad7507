// A scan is over before V8 would inline anything, and calls such as `isIdentifier(node)` are then a large part of it.
import { parse } from "acorn";
import { childrenOf, isFunction, scopesOf } from "./scopes.mjs";
import { smallFunctionOf } from "./small-functions.mjs";

const TEMPORARY = "$inlined";
const MOST_NESTING = 3;

/** The script, with the expression of each small function in the place of its calls. */
export function withCallsInlined(text) {
  if (text.includes(TEMPORARY)) throw new Error(`the script already has the name ${TEMPORARY}`);
  const program = parse(text, { ecmaVersion: "latest" });
  const scopes = scopesOf(program);
  const smallFunctions = new Map();

  /**
   * `site` is where the code ends up: `scope`, its `frame` of temporaries if it can have any, and how many are `taken`.
   * Inside an inlined expression, `given` has the text for each parameter, and `nesting` counts the calls around it.
   */
  function print(node, site) {
    if (node.type === "Identifier") return site.given?.get(node.name) ?? text.slice(node.start, node.end);
    if (isFunction(node)) return printFunction(node);
    const inlined = node.type === "CallExpression" && !site.isKept ? inline(node, site) : undefined;
    return inlined ?? spliced(node, (child) => print(child, siteOf(child, node, site)));
  }

  function spliced(node, printChild) {
    let [result, from] = ["", node.start];
    for (const child of childrenOf(node)) {
      result += text.slice(from, child.start) + printChild(child);
      from = child.end;
    }
    return result + text.slice(from, node.end);
  }

  function printFunction(fn) {
    const scope = scopes.get(fn);
    return spliced(fn, (child) => {
      // Temporaries need a block to be declared in, and a parameter's default does not see the block's.
      const frame = child === fn.body && !fn.expression ? { size: 0 } : undefined;
      const code = print(child, { scope, frame, taken: 0, nesting: 0 });
      return frame?.size ? `${code.slice(0, -1)};var ${Array.from({ length: frame.size }, (_, index) => TEMPORARY + index)}}` : code;
    });
  }

  function inline(call, site) {
    const small = calleeOf(call, site);
    if (!small) return undefined;
    const isSteady = (value) => isSteadyValue(value, site, small.isPure && call.arguments.every(isAtom));
    const count = call.arguments.filter((value) => !isSteady(value)).length;
    if (count > 0 && !site.frame) return undefined;
    if (count > 0) site.frame.size = Math.max(site.frame.size, site.taken + count);

    const inner = { ...site, taken: site.taken + count };
    const steps = [];
    const values = call.arguments.map((value) => {
      if (isSteady(value)) return value.type === "Literal" ? `(${value.raw})` : print(value, site);
      const temporary = TEMPORARY + (site.taken + steps.length);
      steps.push(`${temporary}=(${print(value, inner)})`);
      return temporary;
    });
    const given = new Map(small.parameters.map((name, index) => [name, values[index] ?? "(void 0)"]));
    return `(${[...steps, print(small.value, { ...inner, given, nesting: site.nesting + 1 })]})`;
  }

  function calleeOf({ callee, optional, arguments: values }, { scope, given, nesting }) {
    if (callee.type !== "Identifier" || optional || nesting >= MOST_NESTING || given?.has(callee.name) || values.some(({ type }) => type === "SpreadElement")) return undefined;
    const binding = scope.find(callee.name);
    if (binding && !smallFunctions.has(binding)) smallFunctions.set(binding, smallFunctionOf(binding));
    const small = smallFunctions.get(binding);
    return small?.outerNames.every((name) => scope.find(name) === binding.scope.find(name)) ? small : undefined;
  }

  return print(program, { scope: scopes.get(program), taken: 0, nesting: 0 });
}

const isAtom = (node) => node.type === "Identifier" || (node.type === "Literal" && !node.regex);

/** Reading it later, or twice, gives what reading it at the call would. */
function isSteadyValue(value, { scope, given }, isNothingRun) {
  if (!isAtom(value)) return false;
  if (value.type === "Literal" || given?.has(value.name)) return true;
  const binding = scope.find(value.name);
  return binding !== undefined && (isNothingRun || (!binding.isAssigned && binding.declarations.length === 1));
}

function siteOf(child, parent, site) {
  // A class's fields run outside the function around it.
  if (parent.type === "ClassBody") return { ...site, frame: undefined };
  // As a callee or an operand of these, `(a.b)` means more than its value.
  const isKept = child === parent.callee || child === parent.tag || parent.operator === "delete" || parent.operator === "typeof";
  return isKept === Boolean(site.isKept) ? site : { ...site, isKept };
}
