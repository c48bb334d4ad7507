// What a user does in the workbench, on a Playwright page.

async function pick(page, query, label) {
  await page.locator(".monaco-workbench .part.statusbar").click({ position: { x: 400, y: 8 } });
  await page.keyboard.press("F1");
  await choose(page, query, label);
}

async function choose(page, query, label) {
  await page.locator(".quick-input-box input").fill(query);
  await page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click();
}

export function runCommand(page, title) {
  return pick(page, `>${title}`, title);
}

export async function chooseTheme(page, name) {
  await runCommand(page, "Preferences: Color Theme");
  await page.getByPlaceholder(/Select Color Theme/).waitFor();
  await choose(page, name, name);
}

export async function openFile(page, name) {
  await pick(page, name, name);
  await page.locator(".tab.active", { hasText: name }).waitFor();
}

/** Rests the mouse on the first `word` in the active editor until a hover with `text` shows. */
export async function hoverOver(page, word, text) {
  const token = page.locator(".editor-group-container.active .view-line span > span", { hasText: word }).first();
  const point = await token.evaluate((node, word) => {
    const range = node.ownerDocument.createRange();
    const start = node.textContent.indexOf(word);
    range.setStart(node.firstChild, start);
    range.setEnd(node.firstChild, start + word.length);
    const { x, y, width, height } = range.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  }, word);
  await page.mouse.move(...point);
  await page.locator(".monaco-hover:visible", { hasText: text }).waitFor();
}

/** A webview is a frame within a frame. */
export async function reportFrame(page) {
  for (let attempt = 0; attempt < 600; attempt++, await page.waitForTimeout(200)) {
    for (const frame of page.frames()) if (await frame.locator(".list .row").count().catch(() => 0)) return frame;
  }
  throw new Error("The report did not show.");
}
