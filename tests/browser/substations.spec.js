import {
  button,
  expect,
  expectChart,
  expectFigure,
  figures,
  open,
  paste,
  setting,
  test,
  upload,
} from "./fixtures.js";

test("scheme: a bridge, with a cut picked in its table and shown on the drawing", async ({
  page,
  site,
}) => {
  await open(page, `${site.url}#scheme`);
  await upload(page, {
    "elements.csv": "id,from,to,reliability\na,s,x,0.9\nb,s,y,0.9\nc,x,y,0.9\nd,x,t,0.9\ne,y,t,0.9",
  });
  await expectFigure(
    page,
    "reliability",
    2 * 0.9 ** 2 + 2 * 0.9 ** 3 - 5 * 0.9 ** 4 + 2 * 0.9 ** 5,
    12,
  );
  await expectChart(page, "scheme");
  const shapes = page.locator("[data-chart=scheme] svg[role=img] path");
  const before = await shapes.count();
  await button(page, "Minimal cuts").click();
  await expect(page.locator("[data-table=cuts] td:nth-child(2)")).toHaveText([
    "a, b",
    "d, e",
    "a, c, e",
    "b, c, d",
  ]);
  await page.locator("[data-table=cuts]").getByRole("button", { name: "3" }).click();
  await expect(page.getByRole("combobox", { name: "Highlight" })).toHaveValue("cut_3");
  await expect.poll(() => shapes.count()).toBeGreaterThan(before);
});

test("risk: pasted breakers are ranked", async ({ page, site }) => {
  await open(page, `${site.url}#risk`);
  await paste(
    page,
    "id\tprice\tage_years\trated_life_years\tfailures_per_year\nQ1\t100\t30\t25\t0.01\nQ2\t100\t40\t25\t0.05",
  );
  await expectFigure(page, "total", 0.06 * (200 + 0.0485 * 0.5 * 5810));
  await expect(page.locator(".answer")).toContainText("Replace “Q2” first");
  await expectChart(page, "breakers");
});

test("life: the published fit, and one click carries its curve into risk", async ({
  page,
  site,
}) => {
  await open(page, `${site.url}#life`);
  await page.getByRole("combobox", { name: "Examples" }).selectOption("nist");
  await expectFigure(page, "shape", 1.7208, 2);
  await expectChart(page, "survival");
  const { shape, scale_years: scale } = await figures(page);
  await button(page, "Use this curve in “Breaker risk”").click();
  await expect(page.locator("h1")).toHaveText("Breaker risk");
  await expect(setting(page, "Weibull shape")).toHaveValue(String(Number(shape.toPrecision(6))));
  // Q1 and Q3 take their rates from the curve, and the others have their own.
  const hazard = (shape / scale) * (47 / scale) ** (shape - 1);
  await expect(page.locator("[data-table=breakers] tr", { hasText: "Q3" })).toContainText(
    hazard.toFixed(4),
  );
});
