// Writes the static_assert that fails when a member is gone. None needs a header, and none emits code.
import type { Verdict } from "../../model/results";
import { withoutTypeArguments } from "../../model/tags";
import { listNames } from "../../report/wording";
import type { FixContext } from "../fix";
import { afterBrackets, codeOnly, openConditions, outermost } from "./cpp-code";

export type Standard = 17 | 20;

/**
 * `className` is how the class is written where the assertion goes; by default that is inside it.
 * Nothing for a member that cannot be named without a call: a template, a friend, or one whose result is deduced.
 * Nothing either for one that only some builds have.
 */
export function cppAssertion(verdict: Verdict, standard: Standard, context: FixContext, className?: string): string | undefined {
  const { member, owner, registrations } = verdict;
  const source = context.source(member.location.file);
  const code = codeOnly(source.text);
  const nameAt = source.offsetOf(member.location);
  const before = code.slice(source.offsetOf(member.extent.start), nameAt);
  const type = className ?? withoutTypeArguments(owner.name).split("::").at(-1)!;
  const name = `${type}::${member.name}`;
  const signature = signatureAt(code, nameAt + member.name.length);
  const isDeduced = /\bauto\b/.test(before) && signature && !signature.hasTrailingResult;
  if (!code.startsWith(member.name, nameAt) || /\b(template|friend)\b/.test(before) || isDeduced || /\bauto\b/.test(signature?.text ?? "")) return undefined;

  const body = code.slice(source.offsetOf(owner.extent.start), source.offsetOf(owner.extent.end));
  const isAlias = /\b(using|typedef|struct|class|enum)\b/.test(before) && !signature && !/^enum\b[^{]*\{/.test(before);
  const isStatic = /\bstatic\b/.test(before);
  // A base class's member of the same name would stand in for the deleted one.
  const mayFallBack = verdict.deletion !== "breaks-build" && /[^:]:[^:]/.test(body.slice(0, body.indexOf("{")));
  const declares = new RegExp(`(?<![\\w:&])${escapeForPattern(member.name)}\\s*\\(`);
  const overloads = signature ? outermost(body.slice(body.indexOf("{") + 1)).split(/[;}]/).filter((declaration) => declares.test(declaration)) : [];
  const isOverloaded = overloads.length > 1;
  // No type is deduced from a set of overloads that holds a template.
  if ((mayFallBack && (isAlias || isStatic)) || overloads.some((declaration) => /\btemplate\b/.test(declaration))) return undefined;
  if (openConditions(code.slice(source.offsetOf(owner.extent.start), nameAt)) > 0) return undefined;

  const message = JSON.stringify(`${listNames(registrations.map((registration) => registration.for))} needs ${member.name}`);
  const assert = (cpp17: string, cpp20: string): string => `static_assert(${standard === 17 ? cpp17 : `requires { ${cpp20}; }`}, ${message});`;
  if (isAlias) return assert(`[] { using Pinned [[maybe_unused]] = typename ${name}; return true; }()`, `typename ${name}`);
  if (!signature) return assert(`sizeof(${name}) > 0`, `sizeof(${name})`);
  if (!mayFallBack && !isOverloaded) return assert(`sizeof(&${name}) > 0`, `&${name}`);
  // The parameter takes only this class's own member, and only this overload. GCC allows no lambda in a `requires` here.
  const parameter = isOverloaded ? `auto (${isStatic ? "" : `${type}::`}*)${signature.text}` : `auto ${type}::*`;
  return `static_assert([](${parameter}) { return true; }(&${name}), ${message});`;
}

/** The parameters and qualifiers that follow a function's name, without default arguments. */
function signatureAt(code: string, afterName: number): { text: string; hasTrailingResult: boolean } | undefined {
  const open = afterName + /^\s*/.exec(code.slice(afterName, afterName + 80))![0].length;
  const close = code[open] === "(" ? afterBrackets(code, open) : -1;
  if (close < 0) return undefined;
  const inside = code.slice(open + 1, close - 1);
  let parameters = inside;
  for (const { index, 0: value } of [...outermost(inside).matchAll(/\s*=(?:<[^<>]*>|[^,])*/g)].reverse()) {
    parameters = parameters.slice(0, index) + parameters.slice(index + value.length);
  }
  const tail = /^[^{;]*/.exec(code.slice(close, close + 400))![0];
  const qualifiers = /^(?:\s*(?:const\b|volatile\b|&))*/.exec(tail)![0];
  return { text: `(${parameters.trim()})${qualifiers}`.replace(/\s+/g, " "), hasTrailingResult: tail.includes("->") };
}

function escapeForPattern(text: string): string {
  return text.replace(/[^\w\s]/g, "\\$&");
}
