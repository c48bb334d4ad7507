#!/usr/bin/env node
// Prints how long the packaged extension takes to load and activate, as a real VS Code reports it.
// usage: node scripts/editor/measure-activation.mjs
import { inCodeServer } from "./code-server.mjs";
import { copyExamples, createProfile, packageInto } from "./profile.mjs";
import { openFile, runCommand } from "./workbench.mjs";

const START_UP_MS = 15_000;

const profile = createProfile();
await inCodeServer({ profile, vsix: packageInto(profile), workspace: copyExamples(profile), viewport: { width: 1200, height: 2000 } }, async (page) => {
  // The editor counts any wait for another extension, so let those start first, and open a file that wakes no more of them.
  await openFile(page, "tsconfig.json");
  await page.waitForTimeout(START_UP_MS);
  await openFile(page, "User.h");
  await page.locator(".codelens-decoration a:visible").first().waitFor();
  await runCommand(page, "Developer: Show Running Extensions");
  const rows = page.locator(".runtime-extensions-editor .extension");
  await rows.filter({ hasText: "Callback Lens" }).waitFor();
  // The editor's own extensions show how busy the machine was.
  for (const row of await rows.all()) console.log(`${await row.locator(".name").innerText()}: ${await row.locator(".activation-time").innerText()}`);
});
