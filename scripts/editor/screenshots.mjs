#!/usr/bin/env node
// Takes the pictures in media/ from the packaged extension, in a real VS Code, on a copy of examples/.
// usage: node scripts/editor/screenshots.mjs
import { join } from "node:path";
import { inCodeServer } from "./code-server.mjs";
import { copyExamples, createProfile, packageInto, ROOT } from "./profile.mjs";
import { chooseTheme, hoverOver, openFile, reportFrame, runCommand } from "./workbench.mjs";

const THEMES = { dark: ["Dark Modern", "vs-dark"], light: ["Light Modern", "vs"], hc: ["Dark High Contrast", "hc-black"] };
const FADE_MS = 1000;

const profile = createProfile({ "editor.minimap.enabled": false, "workbench.activityBar.location": "hidden", "editor.stickyScroll.enabled": false, "editor.hover.above": false });
const options = { profile, vsix: packageInto(profile), workspace: copyExamples(profile), viewport: { width: 960, height: 620 } };

await inCodeServer(options, async (page) => {
  async function save(name, selector = ".part.editor") {
    await page.waitForTimeout(FADE_MS);
    await page.locator(selector).screenshot({ path: join(ROOT, "media", `${name}.png`) });
    console.log(`media/${name}.png`);
  }

  await runCommand(page, "View: Toggle Primary Side Bar Visibility");
  for (const [suffix, [theme, className]] of Object.entries(THEMES)) {
    await openFile(page, "backup.ts");
    await page.locator(".squiggly-warning").first().waitFor();
    await page.locator(".codelens-decoration a").first().waitFor();
    await chooseTheme(page, theme);
    await page.locator(`.monaco-workbench.${className}`).waitFor();

    await hoverOver(page, "warmUp", "Registered as callback");
    await save(`walkthrough/hover-${suffix}`);

    await page.mouse.down();
    await page.mouse.up();
    await page.mouse.move(0, 0);
    await runCommand(page, "Quick Fix...");
    await page.locator(".action-widget", { hasText: "Pin warmUp" }).waitFor();
    await save(`walkthrough/fixes-${suffix}`);
    await page.keyboard.press("Escape");

    await runCommand(page, "View: Close All Editors");
    await runCommand(page, "Callback Lens: Show Report");
    const report = await reportFrame(page);
    await report.locator(".row", { hasText: "Backup.warmUp" }).waitFor();
    await report.locator(".group", { hasText: "Scheduler" }).click();
    await page.keyboard.press("ArrowDown");
    await save(`walkthrough/report-${suffix}`);
    await runCommand(page, "View: Close All Editors");
  }
});
