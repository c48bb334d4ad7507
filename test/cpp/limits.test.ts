import assert from "node:assert/strict";
import { LIMITS } from "../../src/cpp/limits";
import type { Verdict } from "../../src/model/results";
import { statusOf, USERS } from "../support/programs";
import { scan } from "../support/scan";

const CALL = "user.onStale();";
const times = (count: number, part: (index: number) => string): string => Array.from({ length: count }, (_, index) => part(index)).join("");
const inFunction = (body: string): string => `void f(User& user) {\n${body}\n}\n`;
const DEEP = LIMITS.nesting + 10;

/** Each calls `User::onStale` where the limit hides the call. */
const PAST_A_LIMIT: Record<string, [text: string, cause: RegExp]> = {
  "file size": [inFunction(CALL) + " ".repeat(LIMITS.fileCharacters), /more than \d+ characters/],
  "nested brackets": [inFunction(`${"{".repeat(DEEP)} ${CALL} ${"}".repeat(DEEP)}`), /brackets nest more than/],
  "nested #if groups": [inFunction(`${"#if 1\n".repeat(DEEP)} ${CALL}\n${"#endif\n".repeat(DEEP)}`), /#if groups nest more than/],
  "nested macro calls": [`#define ID(x) x\n${inFunction(`${"ID(".repeat(DEEP)} ${CALL} ${")".repeat(DEEP)}`)}`, /macro calls nest more than/],
  "a macro that doubles": [`#define M0 ${CALL}\n${times(40, (n) => `#define M${n + 1} M${n} M${n}\n`)}${inFunction("M40")}`, /macros expand to more than/],
  "a chain of else if": [inFunction(`${times(20_000, (n) => `if (n == ${n}) g(); else `)} ${CALL}`), /nested too deeply/],
  "template depth": [
    `template <class T> void step0(T& user) { ${CALL} }\n${times(LIMITS.templateDepth + 10, (n) => `template <class T> void step${n + 1}(T& t) { step${n}(t); }\n`)}` +
    inFunction(`step${LIMITS.templateDepth + 10}(user);`),
    /templates nest more than/,
  ],
  "a type that doubles": [
    `template <class A, class B> struct Two {};\ntemplate <class T, class U> void grow(U& user) { if constexpr (sizeof(T) < 9) grow<Two<T, T>>(user); else end(user); }\n` +
    `template <class U> void end(U& user) { ${CALL} }\n${inFunction("grow<User>(user);")}`,
    /more than \d+ types/,
  ],
  "instantiations that fork": [
    "template <class T> struct L {};\ntemplate <class T> struct R {};\n" +
    `template <class T, int N, class U> void fork(U& user) { if constexpr (N < 40) { fork<L<T>, N + 1>(user); fork<R<T>, N + 1>(user); } else ${CALL} }\n` +
    inFunction("fork<User, 0>(user);"),
    /not every instantiation/,
  ],
  "instantiations of one template": [
    `template <class T> struct Keeper { void run(T& user) { ${CALL} } };\n${times(LIMITS.instances + 1, (n) => `struct C${n}; Keeper<C${n}> keeper${n};\n`)}${inFunction("Keeper<User>().run(user);")}`,
    /Keeper was not followed to its end: it has more than \d+ instantiations/,
  ],
  "base classes that fork": [
    "template <class T> struct L {};\ntemplate <class T> struct R {};\n" +
    "template <class T, int N> struct Fork : Fork<L<T>, N + 1>, Fork<R<T>, N + 1> {};\n" +
    `template <class T> struct Fork<T, 40> { template <class U> void run(U& user) { ${CALL} } };\n${inFunction("Fork<User, 0>().run(user);")}`,
    /instantiations/,
  ],
};

describe("C++ past a limit", () => {
  for (const [name, [text, cause]] of Object.entries(PAST_A_LIMIT)) {
    it(`${name} is told, makes nothing dead, and costs nothing else`, async () => {
      const report = await scan({ ...USERS, "big.cpp": `#include "user.h"\n${text}` });
      const told: string[] = [...report.skipped.map(({ reason }: { reason: string }) => reason), ...report.notices.map(({ message }: { message: string }) => message)];
      const doubts: string[] = report.members.flatMap(({ doubt }: Verdict) => doubt?.reason ?? []);
      assert.match([...told, ...doubts].join("\n"), cause);
      assert.match(statusOf(report, "User::onStale"), /unknown|callback|direct/);
      assert.equal(statusOf(report, "User::func"), "callback");
    });
  }

  it("a recursion whose end cannot be told stops without a notice", async () => {
    const report = await scan({ ...USERS, "count.cpp": `#include "user.h"
      template <long Value, int N> struct Digits { static constexpr int count = Digits<Value / 10, N + 1>::count; };
      template <int N> struct Digits<0, N> { static constexpr int count = N; };
      template <int N, class U> auto walk(U& user) { if constexpr (vendor::more(N)) return walk<N + 1>(user); else return user.onStale(); }
      ${inFunction("walk<0>(user); Digits<vendor::limit, 0>::count;")}` });
    assert.deepEqual([statusOf(report, "User::onStale"), report.notices], ["callback", []]);
  });

  it("specialisations that inherit from one another do not multiply a member", async () => {
    const layers = times(30, (n) => `template <class T> struct Layer${n + 1} : Layer${n}<T> {};\ntemplate <class T> struct Layer${n + 1}<const T> : Layer${n}<T> {};\n`);
    const report = await scan({ ...USERS, "layers.cpp": `#include "user.h"\ntemplate <class T> struct Layer0 { void run(T& user) { ${CALL} } };\n${layers}${inFunction("Layer30<User>().run(user);")}` });
    assert.deepEqual([statusOf(report, "User::onStale"), report.notices], ["callback", []]);
  });
});
