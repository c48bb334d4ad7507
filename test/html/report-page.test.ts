import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { CHROMIUM_FLAGS, findChromium } from "../../scripts/editor/system-tools.mjs";
import { standaloneDocument } from "../../src/report/html/document";

const ROOT = join(__dirname, "../..");

function row(owner, hook, library, status = "callback") {
  const at = { file: 0, line: 1, column: 1, code: `${owner} ${hook}` };
  const registrations = [{ for: library, library, how: "by its name", isPossible: false, boundAt: [at], calledAt: [at] }];
  return { name: `${owner}.${hook}`, hook, owner, status, at, note: library, registrations };
}

describe("the HTML report in Chromium", function () {
  this.timeout(300_000);
  let folder, browser, page, faults;
  const texts = (selector) => page.locator(selector).allTextContents();
  const selected = () => page.locator('[aria-selected="true"] .name').textContent();

  async function press(...keys) {
    for (const key of keys) await page.keyboard.press(key);
    return selected();
  }

  function show(data) {
    const file = join(folder, "made.html");
    writeFileSync(file, standaloneDocument({ title: "sample", files: ["a.ts"], fileCount: 1, notices: [], ...data }, join(ROOT, "dist")));
    return page.goto(pathToFileURL(file).href);
  }
  const showExample = () => page.goto(pathToFileURL(join(folder, "example.html")).href);

  before(async () => {
    folder = mkdtempSync(join(tmpdir(), "callback-lens-html-"));
    execFileSync(process.execPath, ["dist/cli.js", "scan", "examples/typescript", "--no-cache", "--format", "html", "--output", join(folder, "example.html")], { cwd: ROOT, stdio: "pipe" });
    browser = await chromium.launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS });
    page = await browser.newPage();
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => request.isNavigationRequest() || faults.push(`it loads ${request.url()}`));
  });
  beforeEach(() => (faults = []));
  afterEach(() => assert.deepEqual(faults, []));
  after(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  it("lists orphans first, then each library, or each file", async () => {
    await showExample();
    assert.deepEqual(await texts(".entry .name"), ["Orphaned callbacks", "Backup.onEror", "Library", "User.func", "Scheduler", "Backup.warmUp", "Backup.run"]);
    await page.getByLabel("Grouping").selectOption("file");
    assert.deepEqual(await texts(".entry .name"), ["backup.ts", "Backup.onEror", "Backup.warmUp", "Backup.run", "user.ts", "User.func"]);
  });

  it("filters by text and by status, and says when nothing is left", async () => {
    await showExample();
    await page.getByLabel("Filter").fill("SCHEDULER run");
    assert.deepEqual(await texts(".row .name"), ["Backup.run"]);
    assert.match(await page.getByRole("status").textContent(), /^1 of 4 callbacks/);
    await page.getByLabel("Status").selectOption("orphaned");
    assert.deepEqual(await texts(".details"), ["Nothing matches the filter."]);
    await page.getByLabel("Filter").fill("");
    assert.deepEqual(await texts(".row .name"), ["Backup.onEror"]);
  });

  it("works from the keyboard alone", async () => {
    await showExample();
    assert.equal(await press("/", "ArrowDown"), "Backup.onEror");
    assert.equal(await press("End", "ArrowUp"), "Backup.warmUp");
    assert.match(await page.locator(".details").textContent(), /job\.warmUp\?\.\(\);/);
    assert.equal(await press("ArrowLeft", "ArrowLeft", "End"), "Scheduler");
    assert.equal(await press("Enter", "ArrowRight"), "Backup.warmUp");
    assert.equal(await press("Home"), "Orphaned callbacks");
  });

  it("draws the chosen library, its hooks and their classes", async () => {
    await showExample();
    await page.locator(".group", { hasText: "Scheduler" }).click();
    assert.deepEqual((await texts(".diagram .box text")).sort(), ["Backup", "Scheduler", "run", "warmUp"]);
    assert.equal(await page.locator(".diagram .edge").count(), 4);
  });

  it("draws only what is in view of 10,000 rows, and reaches them all", async () => {
    await show({ rows: Array.from({ length: 10_000 }, (_, n) => row(`Part${n}`, "tick", "Clock")) });
    assert.equal(await press("/", "ArrowDown", "End"), "Part9999.tick");
    assert.ok(await page.locator(".entry").count() < 100);
    assert.deepEqual(await texts(".diagram .chosen text"), ["Clock", "tick", "Part9999"]);
    assert.ok((await texts(".diagram .box text")).includes("9989 more"));
    await page.locator(".list").evaluate((list) => (list.scrollTop = list.scrollHeight / 2));
    await page.locator(".row", { hasText: "Part5005.tick" }).waitFor();
    await page.getByLabel("Filter").fill("part7777");
    assert.deepEqual(await texts(".row .name"), ["Part7777.tick"]);
  });

  it("keeps names as text", async () => {
    const name = 'Library<img src=x onerror="document.title=1"></script><!--<script>';
    await show({ title: `</title>${name}`, files: [name], notices: [name], rows: [row(name, name, name)] });
    await page.locator(".row").click();
    assert.deepEqual(await texts(".entry .name"), [name, `${name}.${name}`]);
    assert.deepEqual(await texts(".notices li"), [name]);
    assert.equal(await page.title(), `Callback Lens: </title>${name}`);
    assert.equal(await page.locator("img").count(), 0);
  });
});
