import assert from "node:assert/strict";
import type { Location } from "vscode-languageserver";
import { type Client, withServer } from "../support/language-client";
import { USERS } from "../support/programs";

const FILES: Record<string, string> = {
  ...USERS,
  "user.h": "struct User {\n  void func();\n};\n",
  "user.cpp": '#include "user.h"\nvoid User::func() {}\n',
};

describe("the language server on C++", () => {
  it("puts the lens on the declaration and on the definition, and lists the template's call as a reference of each", () => withServer(FILES, async (client: Client) => {
    for (const file of ["user.h", "user.cpp"]) {
      await client.open(file);
      assert.deepEqual(await client.titles(file), ["registered as callback for Library<User>"]);
      const references: Location[] = await client.connection.sendRequest("textDocument/references", { ...client.at(file, "func"), context: { includeDeclaration: false } });
      assert.deepEqual(references.map(({ uri, range }) => [uri, range.start.line]), [[client.uri("library.h"), 2]]);
    }
  }));

  it("shows an unsaved deletion at the binding, with the template's call beside it", () => withServer(USERS, async (client: Client) => {
    await client.open("main.cpp");
    await client.open("user.h");
    await client.replace("user.h", "void func() {}", "");
    const [{ code, range, relatedInformation }] = await client.diagnostics("main.cpp");
    assert.deepEqual([code, range.start.line, relatedInformation[0].location.uri], ["missing-callback", 3, client.uri("library.h")]);
  }));
});
