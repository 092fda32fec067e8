// The built site's weight and speed in Chromium, on the inputs that run.py has written.
// With `--workbench` in place of their folder, it measures only the diagram, which needs none.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";

import { chromium } from "@playwright/test";

import {
  builtFiles,
  cell,
  isNeededForFirstResult,
  isWholeModule,
  preview,
  serve,
  upload,
  weight,
} from "../tests/browser/fixtures.js";
import { manyFeeders } from "../tests/browser/network.js";

/** @import { BrowserContext, Page } from "@playwright/test" */

const work = process.argv[2];
const site = await serve();
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--disable-background-networking"],
});

/** @type {(task: string, result: string) => void} */
const row = (task, result) => console.log(`| ${task} | ${result} |`);
/** @type {(values: number[]) => number} */
const median = (values) => Math.round(values.toSorted((a, b) => a - b)[values.length >> 1]);

/** Runs in the page first. Records jobs, results shown, long tasks and the module's memory. */
function watch() {
  const seen = (window.seen = { jobs: [], shown: [], tasks: [], keyAt: 0 });
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (request) {
    const start = performance.now();
    this.onmessage = ({ data }) => data?.Ran && seen.jobs.push(performance.now() - start);
    if (request.Run) seen.repeat = () => this.postMessage(request);
    post.call(this, request);
  };
  const instantiate = WebAssembly.instantiate;
  WebAssembly.instantiate = async (...given) => {
    const made = await instantiate(...given);
    seen.memory = (made.instance ?? made).exports.memory;
    return made;
  };
  addEventListener("keydown", (event) => (seen.keyAt = event.timeStamp), true);
  let isShown = false;
  new MutationObserver(() => {
    const wasShown = isShown;
    isShown = Boolean(document.querySelector("[data-state=current] [data-figure]"));
    if (isShown && !wasShown)
      requestAnimationFrame(() =>
        setTimeout(() => seen.shown.push(performance.now() - seen.keyAt)),
      );
  }).observe(document, { subtree: true, childList: true, attributeFilter: ["data-state"] });
  new PerformanceObserver((list) =>
    seen.tasks.push(...list.getEntries().map((task) => task.duration)),
  ).observe({ type: "longtask" });
}

/** @type {(page: Page, act: () => Promise<unknown>) => Promise<number>} */
async function untilShown(page, act) {
  const before = await page.evaluate(() => window.seen?.shown.length ?? 0);
  await act();
  await page.waitForFunction((before) => window.seen.shown.length > before, before, {
    polling: 20,
    timeout: 120_000,
  });
  return page.evaluate(() => window.seen.shown.at(-1));
}

/** @type {(context: BrowserContext, slowdown: number) => Promise<Page>} */
async function newTab(context, slowdown) {
  const page = await context.newPage();
  const session = await context.newCDPSession(page);
  await session.send("Emulation.setCPUThrottlingRate", { rate: slowdown });
  await page.addInitScript(watch);
  // The new tab, and the closing of the last one, must not compete with the page for the cores.
  await page.waitForTimeout(1000);
  return page;
}

/** Opens the site in a new profile, with nothing cached. */
async function opened(analysis = "feeder", folder = "", slowdown = 1) {
  const context = await browser.newContext({
    viewport: { width: 1366, height: 768 },
    locale: "en-GB",
    bypassCSP: true,
  });
  const page = await newTab(context, slowdown);
  const start = await untilShown(page, () => page.goto(`${site.url}#${analysis}`));
  if (folder) {
    const files = readdirSync(join(work, folder)).map((name) => join(work, folder, name));
    await untilShown(page, () => page.locator("input[type=file]").setInputFiles(files));
  }
  return { page, start };
}

/** @type {(page: Page, count: number, column?: number) => Promise<number[]>} */
async function edit(page, count, column = 3) {
  const times = [];
  await cell(page, 1, column).click();
  for (let step = 0; step < count; step++) {
    await page.keyboard.type(String(40 + (step % 50)));
    times.push(await untilShown(page, () => page.keyboard.press("Enter")));
    await page.keyboard.press("ArrowUp");
  }
  return times;
}

/**
 * Runs in the page. Sends the diagram one event a frame, and returns the frames' lengths.
 * @type {(gesture: string) => Promise<number[]>}
 */
async function frameTimes(gesture) {
  const diagram = document.querySelector(".stage [role=application]");
  const { x, y, width, height } = diagram.getBoundingClientRect();
  const middle = { clientX: x + width / 2, clientY: y + height / 2 };
  const times = [];
  let last = await new Promise(requestAnimationFrame);
  for (let frame = 0; frame < 120; frame++) {
    const common = { bubbles: true, cancelable: true };
    const deltaY = frame % 24 < 12 ? -100 : 100;
    const key = frame % 6 < 3 ? "ArrowLeft" : "ArrowRight";
    diagram.dispatchEvent(
      gesture === "zoom"
        ? new WheelEvent("wheel", { ...common, ...middle, ctrlKey: true, deltaY })
        : new KeyboardEvent("keydown", { ...common, key, shiftKey: true }),
    );
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return times;
}

/** @type {(folder: string) => Promise<void>} */
async function panAndZoom(folder) {
  const { page } = await opened();
  const files = readdirSync(folder).map((name) => join(folder, name));
  await untilShown(page, async () => {
    await page.locator("input[type=file]").setInputFiles(files);
    await page.locator(".inputs[aria-busy=false]").waitFor({ state: "attached" });
    if (await preview(page).isVisible())
      await preview(page).getByRole("button", { name: "Open", exact: true }).click();
  });
  await page.waitForTimeout(2000);
  /** @type {(task: string, gesture: string) => Promise<void>} */
  const measure = async (task, gesture) => {
    const times = (await page.evaluate(frameTimes, gesture)).toSorted((a, b) => a - b);
    const slow = Math.round(times[Math.floor(0.95 * times.length)]);
    row(`IEEE 8500, a frame ${task}: median, 95th percentile`, `${median(times)}, ${slow} ms`);
  };
  await measure("zooming", "zoom");
  for (const [task, steps] of Object.entries({ "panning far out": 1, "panning close in": 4 })) {
    for (let step = 0; step < steps; step++)
      await page.getByRole("button", { name: "Zoom in" }).click();
    await measure(task, "pan");
  }
  await page.context().close();
}

async function workbench() {
  const master = process.env.GRIDREL_IEEE_8500 ?? "../shared/outside/opendss/8500-Node/Master.dss";
  if (existsSync(master)) await panAndZoom(dirname(master));
  else console.error(`A network is left out: ${master} is missing (GRIDREL_IEEE_8500).`);

  const { page } = await opened();
  await untilShown(page, () => upload(page, manyFeeders(250)));
  await page.waitForTimeout(2000);
  await page.getByRole("searchbox").fill("Feeder 1");
  const times = await edit(page, 25);
  row("An edit to one feeder of 250, to its diagram (aim 150 ms)", `${median(times)} ms`);
  await page.context().close();
}

console.log("\n| In Chromium | Result |\n| --- | --- |");
await workbench();
if (work === "--workbench") {
  await browser.close();
  site.stop();
  process.exit();
}
row("Before the first result, gzipped", `${Math.round(weight(isNeededForFirstResult))} KB`);
row("The whole module, which follows, gzipped", `${Math.round(weight(isWholeModule))} KB`);
row("The single file", `${Math.round(builtFiles().get("gridrel.html").length / 1000)} KB`);

// A first visit has an empty profile. On a second, the service worker has the files.
for (const slowdown of [1, 4]) {
  const firstVisits = [];
  const secondVisits = [];
  for (let run = 0; run < 5; run++) {
    const { page, start } = await opened("feeder", "", slowdown);
    firstVisits.push(start);
    await page.getByText("Ready to work offline.").waitFor();
    const context = page.context();
    await page.close();
    const again = await newTab(context, slowdown);
    secondVisits.push(await untilShown(again, () => again.goto(`${site.url}#feeder`)));
    await context.close();
  }
  const cpu = slowdown === 1 ? "" : `, CPU slowed ${slowdown}×`;
  row(`First result on screen, first visit${cpu}`, `${median(firstVisits)} ms`);
  row(`First result on screen, second visit${cpu}`, `${median(secondVisits)} ms`);
}

for (const [analysis, folder] of [
  ["placement", "300-1"],
  ["scheme", "grid-10"],
  ["reconstruction", "renewed"],
]) {
  const jobs = [];
  const repeats = [];
  const commands = [];
  for (let run = 0; run < 7; run++) {
    const { page } = await opened(analysis, folder);
    jobs.push(await page.evaluate(() => window.seen.jobs.at(-1)));
    for (let repeat = 0; repeat < 4; repeat++) {
      const count = await page.evaluate(() => window.seen.jobs.length);
      await page.evaluate(() => window.seen.repeat());
      await page.waitForFunction((count) => window.seen.jobs.length > count, count, {
        polling: 500,
      });
    }
    repeats.push(await page.evaluate(() => window.seen.jobs.at(-1)));
    await page.context().close();
  }
  await pause(1000);
  for (let run = 0; run < 7; run++) {
    const start = performance.now();
    execFileSync("target/release/gridrel", [analysis, join(work, folder)], { stdio: "ignore" });
    commands.push(performance.now() - start);
  }
  /** @type {(times: number[]) => string} */
  const against = (times) =>
    `${median(times)} ms, ${(median(times) / median(commands)).toFixed(1)}× native`;
  row(`\`${analysis}\` on ${folder}, first run and fifth`, `${against(jobs)}; ${against(repeats)}`);
}

const large = (await opened("feeder", "branched-10000")).page;
await large.waitForTimeout(2000);
await large.evaluate(() => (window.seen.tasks = [0]));
row("An edit to 10,000 sections, to the result", `${median(await edit(large, 15))} ms`);
row(
  "The longest main-thread task meanwhile",
  `${await large.evaluate(() => Math.max(...window.seen.tasks))} ms`,
);
await large.context().close();

// The log is read, counted, edited, autosaved and carried to the forecast.
const log = (await opened("outages")).page;
await log.evaluate(() => (window.seen.tasks = [0]));
const began = performance.now();
const logFile = join(work, "log-200000", "log.csv");
await untilShown(log, () => log.locator("input[type=file]").setInputFiles(logFile));
row("A log of 200,000 rows, to the result", `${Math.round(performance.now() - began)} ms`);
row("An edit to it, to the result", `${median(await edit(log, 5, 4))} ms`);
await log.getByText("Saved in this browser").waitFor();
await untilShown(log, () => log.getByRole("button", { name: "Forecast faults" }).click());
row(
  "The longest main-thread task meanwhile, with autosave and the way to the forecast",
  `${await log.evaluate(() => Math.max(...window.seen.tasks))} ms`,
);
await log.context().close();

const full = (await opened("feeder", "full-300")).page;
await full.locator(".inputs .tabs").getByText(/^Sections/).click();
row("An edit to 300 sections in the full model (aim 100 ms)", `${median(await edit(full, 25))} ms`);
await full.context().close();

const small = (await opened("feeder", "300-1")).page;
const session = await small.context().newCDPSession(small);
const megabytes = async () => {
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  return (
    (usedSize + (await small.evaluate(() => window.seen.memory.buffer.byteLength))) /
    2 ** 20
  ).toFixed(1);
};
row("An edit to 300 sections, to the result", `${median(await edit(small, 250))} ms`);
const early = await megabytes();
await edit(small, 750);
row("The page's memory after 250 and 1,000 edits", `${early} and ${await megabytes()} MB`);

await browser.close();
site.stop();
