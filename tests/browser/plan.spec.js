// An investment plan: its goal, its measures, the frontier and the list of works.
import {
  button,
  download,
  expect,
  expectFigure,
  FEEDER,
  figure,
  figures,
  goal,
  open,
  openFeeder,
  paste,
  seriousProblems,
  setting,
  settled,
  test,
  upload,
} from "./fixtures.js";

const field = (page, key) => page.locator(`#setting-${key}`);
const measure = (page, name) => page.getByRole("checkbox", { name, exact: true });
const frontier = (page) => page.getByRole("slider", { name: /Plans by cost/ });
const faults = (km) => 60 * 0.0764 * km * (1.75 + 0.25 * km);

async function openWithBudget(page, site, budget) {
  await open(page, `${site.url}#placement`);
  await paste(page, FEEDER);
  await goal(page, "budget").check();
  await field(page, "budget").fill(String(budget));
}

test("the goal comes first, and only its own settings show", async ({ page, site }) => {
  await open(page, `${site.url}#placement`);
  await expect(goal(page, "count")).toBeChecked();
  await expect(goal(page, "value")).toBeInViewport();
  for (const key of ["budget", "measures", "target_for", "fuse_price"])
    await expect(field(page, key)).toHaveCount(0);
  const cost = await figure(page, "cost");

  await goal(page, "budget").check();
  await expect(field(page, "budget")).toHaveValue(String(cost));
  await expect(field(page, "reclosers")).toHaveCount(0);
  await expect(field(page, "fuse_price")).toHaveCount(0);
  await measure(page, "Fuses").check();
  await expect(page.locator(".measure", { hasText: "Fuses" }).getByRole("textbox")).toBeVisible();
  await settled(page);
  expect(await seriousProblems(page)).toEqual([]);
});

test("a refused setting of another goal is in sight until it is cleared", async ({
  page,
  site,
}) => {
  await open(page, `${site.url}#placement`);
  await goal(page, "budget").check();
  await field(page, "budget").fill("plenty");
  await expect(field(page, "budget")).toHaveAttribute("aria-invalid", "true");
  await goal(page, "count").check();
  await expect(page.locator(".goal #setting-budget")).toHaveCount(0);
  // It comes back among the other settings once the new goal has been refused too.
  await expect(field(page, "budget")).toBeVisible();
  await page.locator(".refusal button.place").click();
  await expect(field(page, "budget")).toBeFocused();
  await field(page, "budget").fill("5");
  await settled(page);
  await expect(field(page, "budget")).toBeFocused();
  await field(page, "budget").fill("");
  await expect(field(page, "budget")).toHaveCount(0);
});

test("a budget buys the ticked measures, and the plan is kept with its SAIDI", async ({
  page,
  site,
}) => {
  await openWithBudget(page, site, 500000);
  await measure(page, "Fault indicators").uncheck();
  await expectFigure(page, "saidi_min", faults(6) * (1 + 10 / 40));
  await measure(page, "Remote switches").check();
  await measure(page, "Reclosers").uncheck();
  await field(page, "remote_price").fill("100");
  await expectFigure(page, "cost", 200);
  await expect(page.locator(".stage [data-symbol=remote]")).toHaveCount(2);
  await expect(page.locator(".stage [data-symbol=proposed]")).toHaveCount(2);
  const saidi = await figure(page, "saidi_min");
  await button(page, "Keep as a layout").click();
  await expect(page.getByRole("combobox", { name: "Layout" })).toHaveValue("best found");
  await expectFigure(page, "saidi_min", saidi);
});

test("a point of the frontier shows its plan, by mouse and by keyboard", async ({ page, site }) => {
  await open(page, `${site.url}#placement`);
  await paste(page, FEEDER);
  await goal(page, "target").check();
  await measure(page, "Fault indicators").uncheck();
  await setting(page, "SAIDI target").fill("100");
  await expectFigure(page, "cost", 1000000);

  await frontier(page).locator('[data-x="500000"]').click();
  await expect(goal(page, "budget")).toBeChecked();
  await expectFigure(page, "saidi_min", faults(6) * (1 + 10 / 40));
  await page.keyboard.press("ArrowRight");
  await expect(frontier(page)).toHaveAttribute("aria-valuetext", /1,000,000/);
  await page.keyboard.press("Enter");
  await expectFigure(page, "cost", 1000000);
  await expect(field(page, "budget")).toHaveValue("1000000");

  await page.getByRole("button", { name: /^Undo/ }).click();
  await expectFigure(page, "cost", 500000);
  await page.getByRole("button", { name: /^Undo/ }).click();
  await expect(goal(page, "target")).toBeChecked();
});

test("a new tie and rebuilt line are drawn, listed by year and kept", async ({ page, site }) => {
  await open(page, `${site.url}#placement`);
  await upload(page, {
    "sections.csv": FEEDER.replaceAll("\t", ","),
    "ties.csv": "id,from,control,price\nT,C,none,100",
    "types.csv": "type,faults_per_km_year\ncable,0.01",
    "settings.csv": [
      "key,value",
      "goal,budget",
      "budget,10000",
      "budget_per_year,700",
      'measures,"recloser, new_tie, automatic_tie, rebuild"',
      "recloser_price,100",
      "tie_price,100",
      "rebuild_price_per_km,100",
      "rebuild_type,cable",
    ].join("\n"),
  });
  await expectFigure(page, "cost", 1600);
  await expect(page.locator(".stage [data-rebuilt]")).toHaveCount(3);
  await expect(page.locator(".stage [data-symbol=tie_automatic]")).toHaveCount(1);
  await expect(page.locator(".stage [data-symbol=proposed]")).toHaveCount(3);
  await expect(page.locator(".diagram")).toContainText("Rebuilt line");

  const works = await download(page, button(page, "Download the list of works"));
  const [headings, ...rows] = String(works.bytes).trim().split("\r\n");
  expect(headings).toMatch(/^Feeder,Year,/);
  const years = rows.map((row) => Number(row.split(",")[1]));
  expect(years).toEqual(years.toSorted());
  expect(years.at(-1)).toBeGreaterThan(2);

  const saidi = await figure(page, "saidi_min");
  await button(page, "Keep as a layout").click();
  await expect(page.getByRole("combobox", { name: "Layout" })).toHaveValue("best found");
  await expectFigure(page, "saidi_min", saidi);
});

test("over its target, a feeder's best layout is the cheapest way there", async ({
  page,
  site,
}) => {
  await openFeeder(page, site);
  await setting(page, "SAIDI target").fill("150");
  await expect(page.locator("#setting-target_saidi_min")).toHaveValue("150");
  await field(page, "target_saidi_min").blur();
  await settled(page);
  await button(page, "Find the best layout").click();
  await expect(goal(page, "target")).toBeChecked();
  await settled(page);
  const { saidi_min: saidi, cost } = await figures(page);
  expect(saidi).toBeLessThanOrEqual(150);
  expect(cost).toBeGreaterThan(0);
});

test("within its target, a feeder is advised to buy nothing", async ({ page, site }) => {
  await openFeeder(page, site);
  await button(page, "Find the best layout").click();
  await expectFigure(page, "cost", 0);
  await expect(page.locator(".answer")).toContainText(/already|Nothing/);
  await expect(button(page, "Keep as a layout")).toHaveCount(0);
  await expect(button(page, "Download the list of works")).toHaveCount(0);
});
