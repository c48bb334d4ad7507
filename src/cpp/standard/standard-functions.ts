// Calls of the standard library's functions.
import { wordSet } from "../../model/collections";
import { callValue } from "../resolve/calls";
import { findMember } from "../resolve/classes";
import { construct } from "../resolve/construct";
import { LIKELY } from "../resolve/effects";
import { atMost, blur, type Frame } from "../resolve/frame";
import { ANY_ARGUMENTS, handToLibrary, handToTemplate } from "../resolve/hand-over";
import { callOperator } from "../resolve/operators";
import { constantOf, decayed, either, functionType, INT, isOpaque, library, pointer, resultFrom, spread, type Type, UNKNOWN, VOID } from "../resolve/types";
import type { Site } from "../source-file";
import { elementOf, isContainer, isIterator, iteratorOver } from "./elements";
import { suspectConversions } from "./implicit-uses";
import { EQUATING_FUNCTIONS, isCFunction, isStandardType, ORDERING_FUNCTIONS } from "./names";
import { callProtocol, compare, elementOfIterator, elementOfRange, isCallable, readProtocol } from "./protocols";
import { callStandardMethod } from "./standard-members";
import { alternativeOf, type StandardName, standardType, unpacked } from "./standard-types";
import { isPredicate } from "./type-traits";

const PASS_THROUGH = wordSet("move forward move_if_noexcept as_const launder exchange next prev make_move_iterator make_reverse_iterator");
const CASTING = wordSet("forward min max");
const RANGE_ACCESS = wordSet("begin end cbegin cend rbegin rend size data empty");
const GIVE_THEIR_FIRST = wordSet(`${[...ORDERING_FUNCTIONS].join(" ")} find find_if find_if_not remove remove_if unique partition rotate adjacent_find search`);
const ADAPTERS = wordSet("bind bind_front mem_fn ref cref move forward function not_fn make_pair make_tuple");
const TUPLE_MAKERS = wordSet("make_tuple tie forward_as_tuple");
const PROTOCOLS = new Map<string, { methods: string[]; alias?: string }>([
  ["back_inserter", { methods: ["push_back"], alias: "value_type" }],
  ["front_inserter", { methods: ["push_front"], alias: "value_type" }],
  ["inserter", { methods: ["insert"], alias: "value_type" }],
  ["lock", { methods: ["lock", "try_lock", "unlock"] }],
  ["shuffle", { methods: ["min", "max"], alias: "result_type" }],
]);

/** It passes a member pointer on to whoever receives its result. */
export const isAdapter = (name: string): boolean => ADAPTERS.has(name);

export function callStandardFunction(callee: StandardName, args: readonly Type[], site: Site, frame: Frame): Type {
  const { name, receiver, templateArgs = [] } = callee;
  if (receiver && name === "emplace" && templateArgs[0]) return construct(alternativeOf(receiver, templateArgs[0]), args, site, atMost(frame, LIKELY));
  if (receiver) return templateArgs.length > 0 ? resultFrom([receiver, ...templateArgs, ...args]) : callStandardMethod(receiver, name, args, site, frame);
  if (isStandardType(name) || name.includes("_sequence") || isPredicate(name) || name.endsWith("_t")) return construct(standardType(callee, site, frame), args, site, frame);
  const [named] = templateArgs;
  // `std::forward<Base&>(derived)` is a cast.
  const first = CASTING.has(name) && (named?.kind === "class" || named?.kind === "pointer") && !named.isVague ? named : (args[0] ?? UNKNOWN);
  if (name === "declval") return named ?? UNKNOWN;
  if (args.length > 1) suspectConversions(args, args, site, frame);
  if (PASS_THROUGH.has(name) && (name !== "move" || args.length === 1)) return decayed(first);
  if (name === "addressof") return pointer(first);
  if (name === "ref" || name === "cref") return library("reference_wrapper", [first]);
  if (name === "invoke") return first.kind === "function" ? first.returns : callValue(first, args.slice(1), site, frame, "std::invoke");
  blur(frame);
  if (isCFunction(name)) return resultFrom([]);
  if ((name === "visit" || name === "apply") && first.kind === "closure" && args.length === 2) return callAlgorithm(callee, args, site, frame);
  if (CASTING.has(name) && first.kind === "pointer") return first;
  return make(name, named, args, site, frame) ?? access(name, named, first, site, frame) ?? callAlgorithm(callee, args, site, atMost(frame, LIKELY));
}

function make(name: string, named: Type | undefined, args: readonly Type[], site: Site, frame: Frame): Type | undefined {
  if (name.endsWith("inserter") && args[0]?.kind === "library") return iteratorOver(elementOf(args[0]));
  if (name === "make_pair") return library("pair", args.map(decayed));
  if (TUPLE_MAKERS.has(name)) return library("tuple", args.map(decayed));
  if (name === "construct_at" && args[0]?.kind === "pointer") return pointer(construct(args[0].to, args.slice(1), site, frame));
  if (name === "make_optional" && !named) return library("optional", args.map(decayed));
  const holder = /^(?:make|allocate)_(unique|shared|optional)/.exec(name)?.[1];
  if (!named) return undefined;
  if (holder) return library(holder === "optional" ? holder : `${holder}_ptr`, [construct(named, args.slice(name.startsWith("allocate") ? 1 : 0), site, frame)]);
  if (name === "make_from_tuple" && args[0]) return construct(named, unpacked(args[0]), site, frame);
  if (name.endsWith("_pointer_cast")) return library("shared_ptr", [named]);
  return name === "any_cast" || name === "bit_cast" ? (name === "any_cast" && args[0]?.kind === "pointer" ? pointer(named) : named) : undefined;
}

function access(name: string, named: Type | undefined, first: Type, site: Site, frame: Frame): Type | undefined {
  if (RANGE_ACCESS.has(name)) {
    if (first.kind === "library") return callStandardMethod(first, name, [], site, frame);
    if (first.kind === "pointer") return name === "size" ? INT : first;
    if (isOpaque(first)) elementOfRange(first, site, frame);
    return callProtocol(first, name.replace(/^c/, ""), [], `std::${name}`, site, frame);
  }
  if ((name !== "get" && name !== "get_if") || !named) return undefined;
  const holder = first.kind === "pointer" ? first.to : first;
  const isIndex = named.kind === "builtin" && (named.value !== undefined || holder.kind !== "library" || !holder.args.some(({ key }) => key === named.key));
  const parts = holder.kind !== "library" ? [resultFrom([holder])] : isContainer(holder) ? [elementOf(holder)] : holder.args;
  const part = !isIndex && !isOpaque(named) ? named : (parts[constantOf(named) ?? -1] ?? (named.isDependent ? named : either(parts)));
  return name === "get_if" ? pointer(part) : part;
}

function callAlgorithm({ name, templateArgs = [] }: StandardName, args: readonly Type[], site: Site, frame: Frame): Type {
  const protocol = `std::${name}`;
  const [first = UNKNOWN, ...rest] = args;
  handToLibrary([...args, ...templateArgs], name, site, frame);
  if (args.some((type) => type.isDependent)) handToTemplate(args, protocol, site, frame);
  const callables = args.filter((type) => isCallable(type, frame));
  const call = (values: readonly Type[]): Type => either(callables.slice(0, 1).map((callable) => callValue(callable, values, site, frame, protocol)));
  useProtocols(name, args, site, frame);
  if (name === "visit") return visit(first, rest, site, frame);
  if (name === "apply") return call(rest[0]?.kind === "library" && rest[0].name !== "array" ? rest[0].args : [spread(resultFrom(rest))]);
  if (name === "async" || name === "call_once") return library("future", [call(args.slice(args.indexOf(callables[0] ?? first) + 1))]);
  if (isAdapter(name)) {
    // Placeholders stand for arguments that come later.
    const later = call([...rest.map((type) => (type.kind === "library" && /^_\d+$/.test(type.name) ? UNKNOWN : type)), spread(UNKNOWN)]);
    return functionType(first.kind === "function" ? first.returns : later, []);
  }

  const values = args.filter((type) => !callables.includes(type));
  const elements = values.flatMap((type) => elementsOf(name, type, values.length, site, frame));
  const element = elements.length > 0 ? either(elements) : resultFrom(values);
  // A second callable may be a projection, whose result goes to the first.
  const projection = callables[1]?.kind === "function" && callables[1].returns.mentions.length > 0 ? callables[1].returns : undefined;
  for (const callable of callables) callValue(callable, [spread(projection ? either([element, projection]) : element)], site, frame, protocol);
  const operator = ORDERING_FUNCTIONS.has(name) ? "<" : EQUATING_FUNCTIONS.has(name) ? "==" : undefined;
  if (operator && callables.length === 0) for (const each of elements) compare(operator, undefined, each, protocol, site, frame);
  if (name === "equal_range" || name === "minmax_element") return library("pair", [decayed(first), decayed(first)]);
  if (name === "swap" || name === "advance") return VOID;
  if (!GIVE_THEIR_FIRST.has(name)) return resultFrom([...args, ...templateArgs]);
  return first.kind === "library" && isContainer(first) ? iteratorOver(elementOf(first)) : first.kind === "list" ? element : decayed(first);
}

function useProtocols(name: string, args: readonly Type[], site: Site, frame: Frame): void {
  const members = PROTOCOLS.get(name);
  for (const arg of members ? args : []) {
    for (const method of members?.methods ?? []) callProtocol(arg, method, ANY_ARGUMENTS, `std::${name}`, site, frame);
    if (members?.alias) readProtocol(arg, members.alias, `std::${name}`, site, frame);
  }
}

/** What an algorithm hands to its callables, from one of its arguments. */
function elementsOf(name: string, type: Type, count: number, site: Site, frame: Frame): Type[] {
  if (/^(min|max|minmax|clamp|swap)$/.test(name)) return type.kind === "list" ? [...type.items] : [type];
  if (type.kind === "library") return isIterator(type) || isContainer(type) ? [elementOf(type)] : type.mentions.length > 0 ? [UNKNOWN] : [];
  if (type.kind === "pointer") return [type.to];
  if (type.kind !== "class") return type.kind === "builtin" ? [] : [type];
  const has = (member: string): boolean => findMember(frame.program, type, member).found.length > 0;
  if (count > 1 && has("operator*") && has("operator++")) {
    callOperator("!=", [type, type], site, frame, `std::${name}`);
    return [elementOfIterator(type, site, frame, `std::${name}`)];
  }
  return [has("begin") ? elementOfRange(type, site, frame, `std::${name}`) : type];
}

function visit(visitor: Type, variants: readonly Type[], site: Site, frame: Frame): Type {
  const alternatives = variants.map((variant) => (variant.kind === "library" && variant.name === "variant" ? variant.args : [resultFrom([variant])]));
  const [first = [], ...others] = alternatives;
  return either(first.map((alternative) => callValue(visitor, [alternative, ...others.map(either)], site, frame, "std::visit")));
}
