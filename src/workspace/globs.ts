import picomatch from "picomatch";

/**
 * Tests relative names against the globs of `callback-lens.json`. A glob that matches a folder takes all in it, one
 * like `*.gen.ts` matches at any depth, and one that starts with `!` takes back what the earlier ones matched.
 */
export function globMatcher(globs: readonly string[]): (file: string) => boolean {
  const tests = globs.map((glob) => {
    const takes = !glob.startsWith("!");
    // macOS and some editors store an accent apart from its letter.
    const written = (takes ? glob : glob.slice(1)).normalize();
    const plain = written.replace(/^\.?\//, "").replace(/\/+$/, "");
    const body = plain === "" || plain === "." ? "**" : written.includes("/") || !written.includes("*") ? plain : `**/${plain}`;
    return { takes, matches: picomatch([body, `${body}/**`], { dot: true, windows: false, nonegate: true }) };
  });
  return (file) => tests.findLast(({ matches }) => matches(file.normalize()))?.takes ?? false;
}
