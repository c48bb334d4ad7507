import assert from "node:assert/strict";
import { commands } from "vscode";
import { becomes, eventually } from "../support/eventually";
import { diagnostics, findings, hover, lenses, placeOf, rangeOf, replace, show, uriOf } from "./editor";

const USER = "cpp/User.h";
const LENS = "registered as callback for Library<User>";

describe("C++ in the editor", () => {
  it("shows the lens and the hover, and an error at the binding once the member is deleted", async () => {
    await show("cpp/main.cpp");
    await show(USER);
    await becomes(() => lenses(USER), [`7: ${LENS}`]);
    await eventually(async () => /node->func\(\)[^]*breaks the build/.test(await hover(USER, "func")));
    await replace(USER, 'void func() { std::cout << "called by the library\\n"; }', "");
    await becomes(() => findings("cpp/main.cpp"), ["8: missing-callback"]);
    assert.deepEqual(diagnostics("cpp/main.cpp")[0].relatedInformation.map(({ location }) => placeOf(location)), ["cpp/Library.h:8"]);
  });

  it("puts the lens on an out-of-line definition too", async () => {
    await show(USER);
    await replace(USER, 'void func() { std::cout << "called by the library\\n"; }', "void func();");
    await replace("cpp/main.cpp", "int main()", "void User::func() {}\nint main()");
    await becomes(async () => [await lenses(USER), await lenses("cpp/main.cpp")], [[`7: ${LENS}`], [`4: ${LENS}`]]);
  });

  it("finds the template's call among the references", async () => {
    await show(USER);
    const references = async () => commands.executeCommand("vscode.executeReferenceProvider", uriOf(USER), (await rangeOf(USER, "func")).start);
    await becomes(async () => (await references()).map(placeOf), ["cpp/Library.h:8", `${USER}:7`]);
  });
});
