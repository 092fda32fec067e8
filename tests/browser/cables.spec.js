import {
  button,
  expect,
  expectChart,
  expectFigure,
  FEEDER,
  FEEDER_SAIDI,
  figure,
  follow,
  open,
  paste,
  setting,
  test,
  upload,
} from "./fixtures.js";

const availability = (failures, hours) => 1 / (1 + (failures * hours) / 8760);

test("reconstruction: the worse cable goes first", async ({ page, site }) => {
  await open(page, `${site.url}#reconstruction`);
  await upload(page, {
    "components.csv":
      "id,failures_per_year,repair_h,new_failures_per_year,cost\na,1,20,0.1,100\nb,3,20,0.1,100",
  });
  await expect(page.getByRole("alert")).toContainText("Give the budget");
  await setting(page, "Budget").fill("100");
  await setting(page, "Years to plan").fill("2");
  await expectFigure(
    page,
    "mean_quality",
    (availability(0.1, 20) * (availability(1, 20) + availability(0.1, 20))) / 2,
    12,
  );
  await expect(page.locator("[data-table=schedule] td:nth-child(2)")).toHaveText(["b", "a"]);
  await expectChart(page, "years");
});

test("thermal: the closed form, and its wear-out rate goes into state probabilities", async ({
  page,
  site,
}) => {
  await open(page, `${site.url}#markov`);
  await upload(page, { "components.csv": "id,failures_per_year,repair_h\nmain,0.1,50" });
  await expectFigure(page, "availability", availability(0.1, 50), 12);
  await follow(page, /insulation last/);
  await page.getByRole("combobox", { name: "Examples" }).selectOption("paper");
  const a = (0.0497 * 45) / 1.5 ** 2;
  const widening = 1 + 2 * a * 0.25 ** 2;
  await expectFigure(
    page,
    "mean_life_years",
    (176 * Math.exp(-a / widening)) / Math.sqrt(widening),
  );
  await expectChart(page, "life");
  await setting(page, "Cables").fill("main");
  await button(page, "Rates to carry over").click();
  await expect(page.locator("[data-table=rates]")).toContainText("main");
  const hazard = await figure(page, "hazard_per_year");
  await button(page, "Use in “State probabilities”").click();
  await expectFigure(page, "availability", availability(0.1 + hazard, 50), 8);
});

test("factors: an actual rate, which goes into the feeder, and comes out again on undo", async ({
  page,
  site,
}) => {
  await open(page, site.url);
  await paste(page, FEEDER);
  await expectFigure(page, "saidi_min", FEEDER_SAIDI);
  await follow(page, /cable failures/);
  await expect(page.locator("h1")).toHaveText("Causes of failure");
  await paste(page, "id\tlength_km\tyears_observed\tfailures\nx\t4\t10\t9\ny\t6\t10\t11");
  await expectFigure(page, "failures_per_100km_year", 20);
  await expectChart(page, "rates");
  await button(page, "Use in “Feeder reliability”").click();
  await expectFigure(page, "saidi_min", (FEEDER_SAIDI * 20) / 7.64);
  await page.keyboard.press("Control+z");
  await expectFigure(page, "saidi_min", FEEDER_SAIDI);
});

test("condition: each cable gets its worst verdict, and a gap is unknown", async ({
  page,
  site,
}) => {
  await open(page, `${site.url}#condition`);
  await expectChart(page, "features");
  await upload(page, {
    "measurements.csv": "id,resistance\nsound,900\nunmeasured,\nweak,300\nbad,50",
    "rules.csv":
      "test,measurement,direction,threshold,verdict\nr,resistance,below,400,watch\nr,resistance,below,100,repair",
  });
  await expectFigure(page, "to_repair_or_withdraw", 1);
  await expect(page.locator("[data-table=verdicts] td:nth-child(2)")).toHaveText([
    "repair",
    "watch",
    "unknown",
    "normal",
  ]);
  await expectChart(page, "verdicts");
});
