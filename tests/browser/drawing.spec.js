// Drawing a feeder and trying devices on it, on a laptop's screen that never scrolls.
import { writeFileSync } from "node:fs";

import {
  button,
  expect,
  expectFigure,
  exported,
  FEEDER_SAIDI,
  figure,
  gridrel,
  open,
  openFeeder,
  paste,
  seriousProblems,
  settled,
  shareLink,
  test,
} from "./fixtures.js";

test.use({ viewport: { width: 1366, height: 768 } });

const controls = (page) => page.locator(".popover");
const press = (page, name) => button(controls(page), name).click();
const section = (page, id) => page.locator(`[data-section="${id}"]`);
const layout = (page) => page.getByRole("combobox", { name: "Layout" });
const gridText = (page) => page.locator(".grid").textContent();
const result = async (page) => JSON.parse(gridrel("run", await shareLink(page), "--json"));
const saidis = async (page) => (await result(page)).tables.layouts.map((row) => row.saidi_min);

// Every scroll of the page or of the results is noted, also one that a click needs.
test.beforeEach(({ page }) =>
  page.addInitScript(() => {
    window.scrolls = 0;
    const note = ({ target }) => (window.scrolls += target === document || target.matches(".results"));
    window.addEventListener("scroll", note, true);
  }),
);
const expectNoScroll = async (page) => expect(await page.evaluate(() => window.scrolls)).toBe(0);

async function select(page, id) {
  await section(page, id).click();
  await expect(controls(page)).toBeInViewport({ ratio: 1 });
  const [box, line] = [await controls(page).boundingBox(), await section(page, id).boundingBox()];
  expect(box.y >= line.y + line.height || box.y + box.height <= line.y).toBe(true);
}

async function startBlank(page, site) {
  await open(page, site.url);
  await button(page, "New study").click();
  await button(page, "Draw the first section").click();
  await expect(controls(page).getByLabel("Length")).toBeFocused();
}

test("eight sections with loads, a recloser and a tie are drawn from nothing", async ({
  page,
  site,
}, info) => {
  await startBlank(page, site);
  await expect(page.getByText("Type the customers of a section")).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(0);
  // Nothing here waits for a calculation.
  const keys = ["", "c", "c", "c", "c", "c", "b", "c"];
  for (const [index, key] of keys.entries()) {
    await page.keyboard.type(`${key}${index + 1}.5`);
    for (const number of [10 * (index + 1), index + 2]) {
      await page.keyboard.press("Tab");
      await page.keyboard.type(String(number));
    }
    await page.keyboard.press("Enter");
  }
  await expectFigure(page, "customers", 360);
  await page.keyboard.press("Escape");
  await select(page, "L4");
  await expect(button(page, "Into the network as built")).toHaveAttribute("aria-pressed", "true");
  await press(page, "Recloser");
  await select(page, "L6");
  await press(page, "Add a tie…");
  await page.keyboard.type("Hill line");
  await expect(controls(page)).toContainText("neighbouring line outside the study");
  await page.keyboard.press("Enter");
  await expect(controls(page)).toContainText("Tie Hill line: manual");
  await settled(page);
  await expectNoScroll(page);
  expect(await seriousProblems(page)).toEqual([]);

  const row = (_, n) =>
    `N${n},N${n + 1},${n + 1.5},${10 * (n + 1)},${n === 3 ? "recloser" : ""},${n < 6 ? "yes" : ""}`;
  const [sections, ties] = ["sections.csv", "ties.csv"].map((name) => info.outputPath(name));
  writeFileSync(sections, ["from,to,length_km,customers,device,trunk", ...keys.map(row)].join("\n"));
  writeFileSync(ties, "from,control\nN6,manual\n");
  const byHand = JSON.parse(gridrel("feeder", sections, ties, "--json"));
  const workbook = info.outputPath("drawn.xlsx");
  writeFileSync(workbook, (await exported(page, /^Workbook/)).bytes);
  for (const { figures } of [byHand, JSON.parse(gridrel("feeder", workbook, "--json"))]) {
    await expectFigure(page, "saidi_min", figures.saidi_min);
  }
  await expectFigure(page, "load_kw", 44);
});

test("two reclosers leave base as it was, and their gain is on screen", async ({ page, site }) => {
  await openFeeder(page, site);
  const before = await gridText(page);
  await section(page, "c").hover();
  await expect(page.locator(".saving-tip")).toContainText("261 → 112 min, −57%");
  await select(page, "c");
  await press(page, "Recloser");
  await expect(page.locator(".effect")).toContainText("261 → 112 min, −57%");
  await select(page, "b");
  await press(page, "Recloser");
  await expect(layout(page)).toHaveValue("2 reclosers");
  await expect(page.locator(".gain")).toContainText(/Against base: SAIDI 261 → [\d.]+ min, −\d+%/);
  await expect(page.locator(".gain")).toBeInViewport({ ratio: 1 });
  await expectNoScroll(page);
  expect(await gridText(page)).toBe(before);
  expect((await saidis(page))[0]).toBeCloseTo(FEEDER_SAIDI, 9);
});

test("a tie made by clicking its other end makes no layout worse", async ({ page, site }) => {
  await open(page, site.url);
  // The tie is between two short laterals, to which an inferred trunk would move.
  const rows = ["a,S,A,2,10", "b,A,B,4,20", "c,B,C,9,10", "d,A,D,1,5", "e,B,E,1,5"];
  await paste(page, ["id,from,to,length_km,customers", ...rows].join("\n"));
  await expectFigure(page, "customers", 50);
  await select(page, "b");
  await press(page, "Recloser");
  await expect(layout(page)).toHaveValue("1 recloser");
  const before = await saidis(page);
  await section(page, "a").click();
  await page.keyboard.press("Escape");
  await select(page, "e");
  await press(page, "Add a tie…");
  await section(page, "d").click();
  await expect(layout(page)).toHaveValue("1 recloser, manual tie");
  await expect(controls(page)).toContainText("tie E D");
  await expectNoScroll(page);
  const after = await saidis(page);
  expect(after[0]).toBe(before[0]);
  expect(after[1]).toBeLessThanOrEqual(before[1]);
  await press(page, "Remove the tie");
  await expect(layout(page)).toHaveValue("1 recloser");
});

test("keys do the same, and each is one step of undo", async ({ page, site }) => {
  await openFeeder(page, site);
  await page.getByRole("application").focus();
  for (const key of ["Enter", "ArrowRight", "r", "ArrowRight", "r", "t", "Enter"]) {
    await page.keyboard.press(key);
  }
  await expect(layout(page)).toHaveValue("2 reclosers, manual tie");
  await page.keyboard.press("Enter");
  await expect(button(controls(page), "None")).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("application")).toBeFocused();
  for (const key of ["ArrowLeft", "d", "F2"]) await page.keyboard.press(key);
  await page.keyboard.type("middle\n");
  await expect(section(page, "middle")).toHaveCount(1);
  await page.keyboard.press("Delete");
  await expectFigure(page, "length_km", 6);
  await expect(layout(page)).toHaveValue("1 recloser");
  for (let step = 0; step < 6; step++) await page.keyboard.press("Control+z");
  await expectFigure(page, "saidi_min", FEEDER_SAIDI);
  await expectNoScroll(page);
});

test("deleting says what goes, and what went", async ({ page, site }) => {
  await openFeeder(page, site);
  await select(page, "b");
  await press(page, /Edit the line/);
  await press(page, /^Delete with \d sections? beyond it/);
  await expect(page.locator(".deletion")).toContainText(/Deleted “b” and \d section.*Undo/);
  await expect(controls(page)).toBeHidden();
  await page.keyboard.press("Control+z");
  await expectFigure(page, "saidi_min", FEEDER_SAIDI);
  await expect(page.locator(".deletion")).toBeHidden();
});

test("a Ukrainian table stays Ukrainian", async ({ page, site }) => {
  await open(page, site.url);
  await paste(page, "Назва\tПочаток\tКінець\tДовжина, м\tСпоживачі\nа\tПС\tА\t2000,5\t10\nб\tА\tБ\t4000\t20\n");
  await expectFigure(page, "customers", 30);
  const before = await figure(page, "saidi_min");
  await select(page, "б");
  await press(page, "Into the network as built");
  await press(page, "Recloser");
  await controls(page).getByLabel("Fault indicator").check();
  await press(page, /Edit the line/);
  await controls(page).getByLabel("Length, m").fill("3999.5");
  await page.keyboard.press("Enter");
  await expectFigure(page, "length_km", 6);
  expect(await figure(page, "saidi_min")).toBeLessThan(before);
  await expectNoScroll(page);
  expect(await gridText(page)).toMatch(/Апарат.*3999,5.*реклоузер.*так/s);
  await expect(layout(page)).toHaveValue("base");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("the tap that selects a section presses nothing in the controls", async ({ page, site }) => {
    await openFeeder(page, site);
    // Wherever the section is, the controls open under the finger.
    await page.locator(".popover").evaluate((panel) => {
      const rules = document.styleSheets[0];
      rules.insertRule(".popover { min-height: 100dvh; }", rules.cssRules.length);
      window.clicks = 0;
      panel.addEventListener("click", () => window.clicks++);
    });
    await section(page, "c").tap();
    await button(page, "Recloser").tap();
    await expect(layout(page)).toHaveValue("1 recloser");
    expect(await page.evaluate(() => window.clicks)).toBe(1);
  });

  test("the controls are a sheet at the bottom, and two fingers zoom", async ({ page, site }) => {
    await openFeeder(page, site);
    await section(page, "c").tap();
    await expect(controls(page)).toBeInViewport({ ratio: 1 });
    await button(page, "Recloser").tap();
    await expect(page.locator(".effect")).toContainText("−57%");
    const line = await section(page, "b").boundingBox();
    expect(line.y + line.height).toBeLessThan((await controls(page).boundingBox()).y);
    const session = await page.context().newCDPSession(page);
    const touch = (type, reach) => {
      const touchPoints = [-reach, reach].map((dx, id) => ({ id, x: 195 + dx, y: line.y }));
      return session.send("Input.dispatchTouchEvent", { type, touchPoints });
    };
    await touch("touchStart", 30);
    for (const reach of [45, 60, 90]) await touch("touchMove", reach);
    await expect(page.getByRole("application")).toHaveClass(/zoomed/);
  });
});
