import {
  button,
  expect,
  expectChart,
  expectFigure,
  FEEDER,
  FEEDER_SAIDI,
  figure,
  figures,
  goal,
  open,
  paste,
  setting,
  settled,
  test,
  upload,
} from "./fixtures.js";

const faults = (km) => 60 * 0.0764 * km * (1.75 + 0.25 * km);

test.beforeEach(({ page, site }) => open(page, site.url));

test("a feeder is carried to the search, and the best layout is kept and carried back", async ({
  page,
}) => {
  await paste(page, FEEDER);
  await expectFigure(page, "saidi_min", FEEDER_SAIDI);
  await button(page, "Find the best layout").click();
  await goal(page, "count").check();
  await setting(page, "New reclosers").fill("1");
  // At b it would leave faults(2) + faults(10) × 30/40, which is more.
  const best = faults(6) * (1 + 10 / 40);
  await expectFigure(page, "objective", best);
  await expect(page.locator(".answer")).toContainText("It is proven");
  for (const chart of ["diagram", "curve"]) await expectChart(page, chart);
  await page.getByRole("combobox", { name: "Colour by" }).selectOption("saving");
  await expect(page.locator(".diagram")).toContainText("One more recloser here would save");
  await button(page, "Keep as a layout").click();
  await expect(page.getByRole("combobox", { name: "Layout" })).toHaveValue("best found");
  await expectFigure(page, "saidi_min", best);
  expect(page.url()).toContain("#feeder");
});

test("a section that is ruled out takes no device", async ({ page, site }) => {
  await open(page, `${site.url}#placement`);
  await paste(page, FEEDER);
  await setting(page, "New reclosers").fill("1");
  await expectFigure(page, "objective", faults(6) * (1 + 10 / 40));
  await page.locator('[data-section="c"]').click();
  await page.getByRole("checkbox", { name: "May take a new device" }).uncheck();
  await expectFigure(page, "objective", faults(2) + (faults(10) * 30) / 40);
});

test("the cheapest way to a target meets it, and one out of reach is said to be", async ({
  page,
  site,
}) => {
  await open(page, `${site.url}#placement`);
  await expect(page.getByRole("combobox", { name: "Make ties automatic" })).toHaveValue("yes");
  await goal(page, "target").check();
  await expect(page.locator(".answer")).toContainText(/cheaper meets the target/);
  expect(await figure(page, "saidi_min")).toBeLessThanOrEqual(300);
  await setting(page, "SAIDI target").fill("1");
  await expect(page.locator(".answer")).toContainText("no layout would meet");
});

test("a long search shows its progress, and cancelling it keeps the best so far", async ({
  page,
  site,
}) => {
  await open(page, `${site.url}#placement`);
  const rows = Array.from(
    { length: 400 },
    (_, n) => `N${n % 5 ? n : n >> 1},N${n + 1},0.${1 + (n % 7)},${1 + (n % 11)}`,
  );
  await upload(page, {
    "sections.csv": ["from,to,length_km,customers", ...rows].join("\n"),
    "ties.csv": "from,control\nN399,automatic\nN204,automatic",
    // Reclosers that may fail leave a gap, which the search cannot soon close.
    "settings.csv": "key,value\nreclosers,25\nindicators,25\nrecloser_success,0.9\neffort,20",
  });
  await expect(page.locator(".progress")).toContainText(/Best so far: SAIDI \d/);
  await expect(page.locator("[data-so-far=gap]")).toContainText("%");
  await button(page, "Cancel").click();
  await expect(page.getByText("This is the best that it had found.")).toBeVisible();
  await settled(page);
  const found = await figures(page);
  expect(found).toMatchObject({ reclosers: 25, proven_optimal: false });
  expect(found.bound).toBeLessThan(found.objective);
  expect(found.gap).toBeCloseTo(1 - found.bound / found.objective, 6);
  await button(page, "Keep as a layout").click();
  await expect(page.getByRole("combobox", { name: "Layout" })).toHaveValue("best found");
  await expectFigure(page, "saidi_min", found.objective, 6);
});

test("a bad year is simulated round the exact mean", async ({ page }) => {
  await paste(page, FEEDER);
  await setting(page, "Years to simulate").fill("20000");
  await expectChart(page, "years");
  const {
    simulated_saidi_min: mean,
    simulated_saidi_error_min: error,
    chance_over_target: chance,
  } = await figures(page);
  expect(Math.abs(mean - FEEDER_SAIDI)).toBeLessThan(4 * error);
  // Two faults always miss the target, and a year without one never does.
  const rate = 0.0764 * 12;
  expect(chance).toBeGreaterThan(1 - Math.exp(-rate) * (1 + rate));
  expect(chance).toBeLessThan(1 - Math.exp(-rate));
});
