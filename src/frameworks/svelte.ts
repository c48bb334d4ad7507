/** What Svelte's syntax calls without naming it: on a `$store`, on an action's result, and on a transition's. */
const IMPLIED: readonly [RegExp, string][] = [
  [/\$[A-Za-z_]/, "subscribe set unsubscribe"],
  [/\buse:/, "update destroy"],
  [/\b(transition|in|out|animate):/, "css tick easing"],
];

export function namesImpliedBySvelte(text: string): string {
  return IMPLIED.flatMap(([syntax, names]) => (syntax.test(text) ? [names] : [])).join(" ");
}
