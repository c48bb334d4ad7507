import assert from "node:assert/strict";
import { MANY_OVERLOADS } from "../../src/cpp/resolve/overload-index";
import { scan } from "../support/scan";

/** Each overload returns a class of its own, and the status of that class's `mark` shows whether it was chosen. */
const OVERLOADS = {
  exact: ["struct Arg {};", "Arg"],
  "a base class": ["struct Base {}; struct Arg : Base {};", "Base"],
  "a converting constructor": ["struct Arg {}; struct Wrapper { Wrapper(const Arg&); };", "Wrapper"],
  "a constructor that takes a base": ["struct Base {}; struct Arg : Base {}; struct Wrapper { Wrapper(const Base&, int = 0); };", "Wrapper"],
  "a constructor template": ["struct Arg {}; struct Wrapper { template <class T> Wrapper(T); };", "Wrapper"],
  "an inherited constructor": ["struct Arg {}; struct Inner { Inner(Arg); }; struct Wrapper : Inner { using Inner::Inner; };", "Wrapper"],
  "a conversion operator": ["struct Other {}; struct Arg { operator Other() const; };", "Other"],
  "an alias": ["struct Arg {}; using Alias = Arg;", "Alias"],
  "an auto parameter": ["struct Arg {};", "auto"],
  "a pointer to a base class": ["struct Base {}; struct Arg : Base {};", "Base", "*"],
  "a pointer to void": ["struct Arg {};", "void", "*"],
};

function program([classes, parameter, by = "&"], rivals) {
  const others = Array.from({ length: rivals }, (_, n) => `struct Rival${n} {}; Wrong visit(int, const Rival${n}${by});`);
  return [
    "struct Right { void mark() {} }; struct Wrong { void mark() {} };", classes, ...others,
    // With no viable overload left, all would be tried again, and that would hide a wrong index.
    "Wrong visit(int, ...);",
    `Right visit(int, const ${parameter}${by});`, `void start(Arg${by} arg) { visit(0, arg).mark(); }`,
  ].join("\n");
}

const statuses = async (text) => (await scan({ "main.cpp": text })).members.map(({ member, status }) => `${member.qualifiedName} ${status}`);

describe("among very many overloads", () => {
  for (const [name, overload] of Object.entries(OVERLOADS)) {
    it(`the same one is chosen as among few: ${name}`, async () => {
      const many = await statuses(program(overload, MANY_OVERLOADS + 10));
      assert.equal(many[0], "Right::mark direct");
      assert.deepEqual(many, await statuses(program(overload, 3)));
    });
  }
});
