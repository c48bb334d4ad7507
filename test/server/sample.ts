export const TSCONFIG = JSON.stringify({ compilerOptions: { strict: true, target: "es2022", module: "preserve", lib: ["es2022"], types: [] } });

export const SAMPLE = {
  "tsconfig.json": TSCONFIG,
  "library.ts": `export interface Node {
  /** Runs on *every* turn. */
  func(): void;
  warmUp?(): void;
}
export class Library<T extends Node> {
  constructor(private node: T) {}
  utility() { this.node.func(); }
  start() { this.node.warmUp?.(); }
}
`,
  "user.ts": `export class User {
  func() {}
  warmUp() {}
  greet() {}
}
`,
  "main.ts": `import { Library } from "./library";
import { User } from "./user";
const user = new User();
user.greet();
const library = new Library<User>(user);
library.start();
library.utility();
`,
};

export const LENS = "registered as callback for Library<User>";
