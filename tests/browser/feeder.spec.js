import {
  button,
  cell,
  expect,
  expectChart,
  expectFigure,
  FEEDER,
  FEEDER_SAIDI,
  figure,
  gridrel,
  open,
  paste,
  settled,
  shareLink,
  test,
  type,
  upload,
  uploadCase,
} from "./fixtures.js";

test.beforeEach(({ page, site }) => open(page, site.url));

async function pasteFeeder(page) {
  await button(page, "Paste from Excel…").click();
  await paste(page, FEEDER);
  await expectFigure(page, "saidi_min", FEEDER_SAIDI);
}

const select = (page, id) => page.locator(`[data-section="${id}"]`).click();

test("it opens on a computed example, with a layout that meets the target", async ({ page }) => {
  await expect(page.locator(".answer")).toContainText("The rates and times are placeholders");
  await expect(page.locator(".answer")).not.toContainText("300 min");
  await page.locator(".asking").getByRole("textbox", { name: "SAIDI" }).fill("1500");
  await expect(page.locator(".answer")).toContainText("above the 300 min rural target");
  await expectFigure(page, "length_km", 44.68);
  for (const chart of ["diagram", "layouts", "sections"]) await expectChart(page, chart);
  await page.getByRole("combobox", { name: "Layout" }).selectOption("3 reclosers, indicators");
  await expect(page.locator(".answer")).toContainText("within the 300 min rural target");
});

test("pasted cells replace the example wholly, settings too", async ({ page }) => {
  await page.getByRole("combobox", { name: "Examples" }).selectOption("rbts2");
  await expectFigure(page, "customers", 1908);
  await pasteFeeder(page);
  await expect(button(page, "Layouts")).toBeVisible();
  await expect(page.locator("[data-section]")).toHaveCount(3);
});

test("uploaded files give the published figure", async ({ page }) => {
  await uploadCase(page, "feeder/rbts2_e");
  await expectFigure(page, "saifi", 0.248, 3);
  await expectChart(page, "feeders");
});

test("a recloser placed on the diagram lowers SAIDI to the right value, and undo restores it", async ({
  page,
}) => {
  await pasteFeeder(page);
  await select(page, "c");
  await button(page, "Recloser").click();
  // Two zones of 6 km; the far one interrupts 10 of the 40 customers.
  await expectFigure(page, "saidi_min", 60 * 0.0764 * 6 * (1.75 + 0.25 * 6) * (1 + 10 / 40));
  await expect(page.locator(".stage [data-symbol=recloser]")).toHaveCount(1);
  await page.keyboard.press("Control+z");
  await expectFigure(page, "saidi_min", FEEDER_SAIDI);
});

test("a layout is made, fitted, renamed and deleted, all by keyboard on the diagram", async ({
  page,
}) => {
  await pasteFeeder(page);
  await button(page, "New").click();
  await expect(page.getByRole("combobox", { name: "Layout" })).toHaveValue("new layout");
  await page.getByRole("application").focus();
  for (let step = 0; step < 3; step++) await page.keyboard.press("ArrowRight");
  await expect(page.locator(".inspector")).toContainText("Section c");
  for (const key of ["Enter", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect(button(page, "Recloser")).toHaveAttribute("aria-pressed", "true");
  await button(page, "Add a tie…").click();
  await button(page, "Automatic").click();
  await button(page, "Add").click();
  // Now each zone's faults interrupt only its own customers.
  await expectFigure(page, "saidi_min", 60 * 0.0764 * 6 * (1.75 + 0.25 * 6));
  await button(page, "Rename").click();
  await page.getByLabel("The layout’s name").fill("plan A");
  await page.keyboard.press("Enter");
  await expect(page.locator("[data-table=layouts] tbody td:first-child")).toHaveText([
    "base",
    "plan A",
  ]);
  await button(page, "Delete").click();
  await expectFigure(page, "saidi_min", FEEDER_SAIDI);
});

test("a chosen fault shows who loses supply", async ({ page }) => {
  await pasteFeeder(page);
  await select(page, "b");
  await button(page, "Show a fault here").click();
  await expect(page.locator(".diagram")).toContainText("repair, 4.75 h (40 customers)");
});

test("a bad cell is marked and linked, the result goes stale, and mending it brings the result back", async ({
  page,
}) => {
  await pasteFeeder(page);
  await type(page, 2, 3, "four");
  await expect(page.getByRole("alert")).toContainText("“four” is not a number");
  await expect(cell(page, 2, 3)).toHaveClass(/error/);
  await expect(cell(page, 2, 3)).toHaveText("four");
  await expect(page.locator("[data-figure]")).toHaveCount(0);
  await button(page, "Sections, row 3, Length").click();
  await page.keyboard.type("4\n");
  await expectFigure(page, "saidi_min", FEEDER_SAIDI);
});

test("the grid takes a block of cells and a new row, and a setting follows typing", async ({
  page,
}) => {
  await pasteFeeder(page);
  await cell(page, 4, 0).click();
  await paste(page, "d\tC\tD\t1\t0\t0\ne\tD\tE\t2\t0\t0\n");
  await expectFigure(page, "length_km", 15);
  await button(page, "Delete rows").click();
  await expectFigure(page, "length_km", 12);
  await page.getByLabel("Travel").pressSequentially("1,75");
  await expectFigure(page, "saidi_min", FEEDER_SAIDI + 60 * 0.0764 * 12);
});

test("a fault on a section that is gone is hidden, and stays in the study", async ({ page }) => {
  await pasteFeeder(page);
  await select(page, "c");
  await button(page, "Show a fault here").click();
  await expect(button(page, "Hide the fault")).toBeVisible();
  const lost = page.getByText("“c” is not in the study");
  await type(page, 3, 0, "d");
  await expect(lost).toBeVisible();
  await expectFigure(page, "saidi_min", FEEDER_SAIDI);
  const { figures } = JSON.parse(gridrel("run", await shareLink(page), "--json"));
  expect(figures.saidi_min).toBeCloseTo(FEEDER_SAIDI, 9);
  await type(page, 3, 0, "c");
  await expect(button(page, "Hide the fault")).toBeVisible();
  await type(page, 3, 0, "d");
  await button(page, "Keep the default").click();
  await expect(lost).toBeHidden();
});

test("a crashed worker is reported and restarted", async ({ page }) => {
  const before = await figure(page, "saidi_min");
  await page.workers()[0].evaluate(
    () =>
      void setTimeout(() => {
        throw new Error("on purpose");
      }),
  );
  await expect(page.getByRole("alert")).toContainText("was restarted");
  await button(page, "Fixed repair times").click();
  await expect.poll(() => figure(page, "saidi_min")).toBeLessThan(before / 10);
});

test("10,000 sections put only what is in view on the page, and can be edited", async ({
  page,
}) => {
  const rows = Array.from({ length: 10_000 }, (_, n) => `N${n % 7 ? n : n >> 1},N${n + 1},0.01,1`);
  await upload(page, { "big.csv": ["from,to,length_km,customers", ...rows].join("\n") });
  await expectFigure(page, "customers", 10_000);
  await cell(page, 1, 3).click();
  for (const key of ["Control+ArrowDown", "ArrowUp", "5", "Enter"]) await page.keyboard.press(key);
  await expectFigure(page, "customers", 10_004);
  await settled(page);
  expect(await page.locator("*").count()).toBeLessThan(4000);
});
