// Takes the walk-through's pictures from the built site, in both languages: `npm run pictures`.
import { readFileSync, writeFileSync } from "node:fs";

import { chromium } from "@playwright/test";

import { download, open, serve, settled } from "../tests/browser/fixtures.js";

const SCREEN = { width: 1366, height: 768 };
// A4 at 96 pixels to the inch, as far down as the signed part goes.
const PAPER = { width: 794, height: 900 };

/**
 * The text of a message that takes one line of its catalogue.
 * @param {string} language
 * @param {string} file
 * @param {string} key
 * @returns {string}
 */
function message(language, file, key) {
  const catalogue = readFileSync(`crates/core/messages/${language}/${file}.ftl`, "utf8");
  return catalogue.split(`\n${key} = `)[1].split("\n")[0];
}

/**
 * @param {import("@playwright/test").Page} page
 * @param {string} name
 */
async function capture(page, name) {
  await page.mouse.move(0, 0);
  await page.waitForTimeout(1000);
  const session = await page.context().newCDPSession(page);
  const { data } = await session.send("Page.captureScreenshot", { format: "webp", quality: 75 });
  writeFileSync(`docs/images/${name}.webp`, Buffer.from(data, "base64"));
}

/**
 * @param {import("@playwright/test").Page} page
 * @param {string} address
 * @param {string} language
 */
async function walkThrough(page, address, language) {
  /** @type {(file: string, key: string) => import("@playwright/test").Locator} */
  const button = (file, key) => page.getByRole("button", { name: message(language, file, key) });
  /** @param {string} name */
  const picture = async (name) => {
    await page.waitForTimeout(1000);
    await settled(page);
    await capture(page, `${name}.${language}`);
  };
  await open(page, `${address}#outages`);
  await picture("log");
  await button("handovers", "calibrate-to-log").click();
  await picture("feeder");
  await page.locator("[data-section=T12]").click({ force: true });
  await picture("section");
  await page.keyboard.press("Escape");
  await button("feeder", "find-best-layout").click();
  await page.locator("[data-figure=cost]").waitFor({ state: "attached" });
  await picture("plan");
  await button("page", "export").click();
  const file = await download(page, button("page", "export-report"));
  const report = await page.context().newPage();
  await report.setViewportSize(PAPER);
  await report.setContent(String(file.bytes));
  await capture(report, `report.${language}`);
}

const site = await serve();
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
for (const [language, locale] of Object.entries({ en: "en-GB", uk: "uk-UA" })) {
  const context = await browser.newContext({ locale, viewport: SCREEN });
  await walkThrough(await context.newPage(), site.url, language);
}
await browser.close();
site.stop();
