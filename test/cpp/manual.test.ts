import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Finding, Verdict } from "../../src/model/results";
import { scan } from "../support/scan";

const page = readFileSync(join(__dirname, "../../docs/cpp.md"), "utf8");

describe("the C++ page's examples have the statuses that their comments give", () => {
  for (const section of page.split(/^##+ /m).filter((text) => text.includes("```cpp"))) {
    it(section.slice(0, section.indexOf("\n")), async () => {
      const code = /```cpp\n([^]*?)```/.exec(section)![1]!;
      const { members, findings }: { members: Verdict[]; findings: Finding[] } = await scan({ "example.cpp": code });
      const claims = code.split("\n").flatMap((text, index) => (text.includes(" // ") ? [{ line: index + 1, claim: text.split(" // ")[1]! }] : []));
      assert.ok(claims.length > 0);
      for (const { line, claim } of claims) {
        const verdict = members.find(({ member }) => member.location.line === line);
        const said = [
          ...(verdict?.registrations.map((registration) => `${verdict.status} for ${registration.for}`) ?? []),
          verdict?.status ?? findings.find(({ location }) => location.line === line)?.rule ?? "",
        ];
        assert.ok(said.some((text) => text.startsWith(claim)), `line ${line} is not "${claim}" but "${said.join('", "')}"`);
      }
    });
  }
});
