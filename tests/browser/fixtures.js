// A server for the built site, and the steps that many tests take.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";

import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";

import { addLag, LAG_MS } from "./lag.js";

export { expect };

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
};
// Not the root, since the site must work from any folder.
const FOLDER = "/some/folder/";

export const builtFiles = () =>
  new Map(readdirSync("pkg").map((name) => [name, readFileSync(join("pkg", name))]));

export const isWholeModule = (name) => name.endsWith(".whole.wasm");

/** In KB, each file gzipped. */
export function weight(isCounted) {
  const files = [...builtFiles()].filter(([name]) => isCounted(name));
  return files.reduce((sum, [, bytes]) => sum + gzipSync(bytes).length, 0) / 1000;
}

export const isNeededForFirstResult = (name) =>
  name !== "gridrel.html" && !name.startsWith("guide.") && !isWholeModule(name);

export async function serve(files = builtFiles()) {
  const site = { files, types: { ...TYPES } };
  const server = createServer((request, response) => {
    const name = request.url.slice(FOLDER.length) || "index.html";
    const body = request.url.startsWith(FOLDER) ? site.files.get(name) : undefined;
    response
      .writeHead(body ? 200 : 404, { "Content-Type": site.types[extname(name)] ?? "text/plain" })
      .end(body);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  site.url = `http://127.0.0.1:${server.address().port}${FOLDER}`;
  site.stop = () => {
    server.close();
    server.closeAllConnections();
  };
  return site;
}

export const test = base.extend({
  site: async ({ browserName }, use) => {
    expect(browserName).toBe("chromium");
    const site = await serve();
    await use(site);
    site.stop();
  },
  context: async ({ context }, use) => {
    await context.addInitScript(addLag, LAG_MS);
    await use(context);
  },
  // A test that causes errors on purpose says which, with `test.use`.
  expectedErrors: [/on purpose/, { option: true }],
  // Any other error, or a missing message, fails the test that met it.
  page: async ({ page, expectedErrors }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    page.on("dialog", (dialog) =>
      dialog.type() === "beforeunload" ? dialog.accept() : errors.push(dialog.message()),
    );
    await use(page);
    const isExpected = (error) =>
      expectedErrors.test(error) || /Failed to load resource|fetching the script/.test(error);
    expect(errors.filter((error) => !isExpected(error))).toEqual([]);
    expect(await page.content()).not.toContain("⟦");
  },
});

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const settled = (page) =>
  expect(page.locator(".results")).toHaveAttribute("data-state", "current");

export async function open(page, url) {
  await page.goto(url);
  // Where only the fragment changes, the analysis before it is still on show, and settled.
  const { hash } = new URL(url);
  if (ANALYSES.includes(hash.slice(1)))
    await expect(page.locator("nav [aria-current]")).toHaveAttribute("href", hash);
  await settled(page);
}

export async function follow(page, question) {
  const link = page.getByRole("link", { name: question });
  await link.click();
  await expect(link).toHaveAttribute("aria-current", "page");
}

/** Until then, the tables on show are those of the study before. */
export const allRead = (page) =>
  expect(page.locator(".inputs")).toHaveAttribute("aria-busy", "false");

export async function figure(page, key) {
  return Number(await page.locator(`[data-figure="${key}"]`).getAttribute("data-value"));
}

export function figures(page) {
  const pairs = (all) =>
    Object.fromEntries(all.map(({ dataset }) => [dataset.figure, JSON.parse(dataset.value)]));
  return page.locator("[data-figure]").evaluateAll(pairs);
}

export const expectFigure = (page, key, value, digits = 9) =>
  expect.poll(() => figure(page, key)).toBeCloseTo(value, digits);

/** Unfolds the chart, if it is one of the lesser ones. */
export async function expectChart(page, key) {
  const chart = page.locator(`[data-chart="${key}"]`);
  await expect(chart).toBeAttached();
  const fold = page.locator(".more-charts:not([open])", { has: chart });
  if (await fold.count()) await fold.locator("summary").click();
  await expect(chart.locator("svg[role=img]").first()).toBeVisible();
}

/** `files` maps names to their text or bytes. */
export async function upload(page, files) {
  const payloads = Object.entries(files).map(([name, body]) => ({
    name,
    mimeType: "application/octet-stream",
    buffer: Buffer.from(body),
  }));
  await page.locator("input[type=file]").setInputFiles(payloads);
  await allRead(page);
}

export function uploadCase(page, folder) {
  const names = readdirSync(join("tests/cases", folder)).filter((name) => name !== "expected.csv");
  return upload(
    page,
    Object.fromEntries(
      names.map((name) => [name, readFileSync(join("tests/cases", folder, name))]),
    ),
  );
}

/** As Ctrl+V would, wherever the focus is. */
export function beginPaste(page, text) {
  return page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.activeElement.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);
}

export async function paste(page, text) {
  await beginPaste(page, text);
  await allRead(page);
}

export const preview = (page) => page.locator("dialog.preview");
export const previewRead = (page) => expect(preview(page)).toHaveAttribute("aria-busy", "false");

export async function acceptPreview(page) {
  await button(preview(page), "Open").click();
  await expect(preview(page)).toBeHidden();
}

export async function reopenPreview(page) {
  await button(page, "Check or change how it was read…").click();
  await previewRead(page);
}

export async function seriousProblems(page) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ["violations"] })
    .analyze();
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  return serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

export async function download(page, trigger) {
  const [file] = await Promise.all([page.waitForEvent("download"), trigger.click()]);
  return {
    name: file.suggestedFilename(),
    path: await file.path(),
    bytes: readFileSync(await file.path()),
  };
}

export async function exported(page, name) {
  await button(page, "Export").click();
  return download(page, page.getByRole("button", { name }));
}

export async function shareLink(page) {
  await button(page, "Share").click();
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  await page.keyboard.press("Escape");
  return link;
}

/** `row` counts from 1 under the header, and `column` from 0. */
export const cell = (page, row, column) =>
  page.locator(`.grid [aria-rowindex="${row + 1}"] .cell`).nth(column);

export async function type(page, row, column, text) {
  await cell(page, row, column).click();
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

/** What the `gridrel` command prints. */
export const gridrel = (...words) =>
  execFileSync("target/debug/gridrel", words, {
    encoding: "utf8",
    maxBuffer: 1 << 28,
    stdio: "pipe",
  });

// Three sections in a row. Each has 0.0764 faults a km.
// A fault takes 0.75 h + 0.25 h a km of its zone + 1 h.
export const FEEDER =
  "id\tfrom\tto\tlength_km\tcustomers\tload_kw\na\tS\tA\t2\t10\t5\nb\tA\tB\t4\t20\t5\nc\tB\tC\t6\t10\t5\n";
export const FEEDER_SAIDI = 60 * 0.0764 * 12 * (1.75 + 0.25 * 12);

export async function openFeeder(page, site) {
  await open(page, site.url);
  await paste(page, FEEDER);
  await expectFigure(page, "saidi_min", FEEDER_SAIDI);
}

export const saved = (page) => expect(page.locator(".kept")).toHaveText("Saved in this browser");

/** A sample of a released format. */
export const released = (name) => readFileSync(`tests/formats/v1/${name}`, "utf8");

/** Opens a page of the site's origin that is not the app. */
export async function openBlank(page, site) {
  site.files.set("blank.html", "<!doctype html><title>blank</title>");
  await page.goto(`${site.url}blank.html`);
}

export const setting = (page, name) => page.getByRole("textbox", { name });

/** The goal of a placement, by its key. */
export const goal = (page, key) => page.locator(`input[name=goal][value=${key}]`);

export const ANALYSES = [
  "feeder",
  "placement",
  "outages",
  "markov",
  "reconstruction",
  "forecast",
  "thermal",
  "factors",
  "condition",
  "scheme",
  "risk",
  "life",
];

/** Neither the page nor its results have been scrolled. */
export async function expectUnscrolled(page) {
  const offsets = () => [scrollY, document.querySelector(".results").scrollTop];
  expect(await page.evaluate(offsets)).toEqual([0, 0]);
}
