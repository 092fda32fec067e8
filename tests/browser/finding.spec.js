// Finding one's way in a study of 250 feeders, without ever scrolling the page.
import { button, expect, open, seriousProblems, settled, test, upload } from "./fixtures.js";
import { manyFeeders, WORST } from "./network.js";

test.use({ viewport: { width: 1366, height: 768 } });

const section = (page, id) => page.locator(`.stage [data-section="${id}"]`);
const listed = (page, feeder) =>
  page.locator(".ranking button", { has: page.getByText(`Feeder ${feeder}`, { exact: true }) });
const marked = (page) => page.locator(".tables tr[aria-current] button");
const showTable = (page, name) => button(page.locator(".tables .tabs"), name).click();

async function expectShown(page, feeder) {
  await expect(listed(page, feeder)).toHaveAttribute("aria-pressed", "true");
  await expect(listed(page, feeder)).toBeInViewport();
  await expect(page.locator(`.stage [data-section^="s${feeder}."]`).first()).toBeVisible();
  const others = page.locator(`.stage [data-section]:not([data-section^="s${feeder}."])`);
  await expect(others).toHaveCount(0);
}

test.beforeEach(async ({ page, site }) => {
  await open(page, site.url);
  await upload(page, manyFeeders(250));
  await expect(page.locator(".ranking li")).toHaveCount(250);
  await settled(page);
});

test.afterEach(async ({ page }) => {
  expect(await page.evaluate(() => window.scrollY)).toBe(0);
  await expect(page.locator(".stage")).toBeInViewport({ ratio: 0.99 });
});

test("the answer names the worst feeder, whose diagram is one click away", async ({ page }) => {
  const lead = page.locator(".answer .first");
  await expect(lead).toContainText("1 of 250 feeders is above the 300 min rural target");
  await expect(lead).toContainText(`Feeder ${WORST}`);
  await expect(page.locator(".answer.met")).toHaveCount(0);
  await expectShown(page, WORST);
  const stage = await page.locator(".stage").boundingBox();
  const picture = await page.locator(".stage svg[role=img]").boundingBox();
  expect(Math.abs(stage.width - picture.width)).toBeLessThan(3);
  expect(Math.abs(stage.height - picture.height)).toBeLessThan(3);

  await button(page, "All feeders").click();
  await expect(listed(page, WORST)).toHaveAttribute("aria-pressed", "false");
  await page.locator(".ranking li button").first().click();
  await expectShown(page, WORST);
  await page.keyboard.press("ArrowDown");
  await expectShown(page, 6);
  expect(await seriousProblems(page)).toEqual([]);
});

test("Find zooms to a part of any feeder, or says that there is none", async ({ page }) => {
  const find = page.getByRole("searchbox");
  for (const [name, feeder] of [["s249.7", 249], ["N3.12", 3], ["t20", 19]]) {
    await find.fill(name);
    await expectShown(page, feeder);
    await expect(page.locator(".stage [data-selected]")).toBeInViewport();
  }
  await find.fill("feeder 88");
  await expectShown(page, 88);
  await find.fill(`s${WORST}.30`);
  await expect(section(page, `s${WORST}.30`)).toBeInViewport();
  const { width, height } = await section(page, `s${WORST}.30`).boundingBox();
  expect(Math.max(width, height)).toBeGreaterThan(60);
  await expect(section(page, `s${WORST}.1`)).toHaveCount(0);
  await find.fill("no such thing");
  await expect(page.getByText("Nothing has that name.")).toBeInViewport();
});

test("the result tables and the diagram share one selection", async ({ page }) => {
  await showTable(page, "Feeders");
  await expect(marked(page)).toHaveText(`Feeder ${WORST}`);
  await page.locator(".tables tbody tr").nth(1).locator("td").nth(1).click();
  await expectShown(page, 127);
  await expect(marked(page)).toHaveText("Feeder 127");

  for (const [table, name] of [
    ["Sections and cumulative vectors", "s1.3"],
    ["Load points", "n1.2"],
    ["Zones", "s2.1"],
  ]) {
    await button(page, "All feeders").click();
    await showTable(page, table);
    await button(page.locator(".tables tbody"), name).press("Enter");
    await expect(marked(page)).toHaveText(name);
    await expect(section(page, name.replace("n", "s"))).toBeInViewport();
  }
  await showTable(page, "Sections and cumulative vectors");
  await page.getByRole("searchbox").fill("s200.5");
  await expect(marked(page)).toHaveText("s200.5");
  await page.locator(".stage [role=application]").press("ArrowRight");
  await expect(marked(page)).toHaveText("s200.6");
  await marked(page).click();
});

test("a tie's stub names the neighbour and leads to it", async ({ page }) => {
  await page.locator(".stage [data-tie-to]", { hasText: `Feeder ${WORST + 1}` }).click();
  await expectShown(page, WORST + 1);
  await button(page, `Go to feeder “Feeder ${WORST}”`).press("Enter");
  await expectShown(page, WORST);
});

test("a long bare run is folded, and opens on a click or on zooming in", async ({ page }) => {
  const fold = page.locator(".stage [data-fold]");
  const inside = section(page, `s${WORST}.30`);
  await expect(fold.locator("text")).toHaveText(["20 sections", "10 km"]);
  await expect(inside).toHaveCount(0);
  await fold.getByText("10 km", { exact: true }).click();
  await expect(fold).toHaveCount(0);
  await expect(inside).toBeInViewport();

  await listed(page, WORST).click();
  await expect(fold).toHaveCount(1);
  for (let step = 0; step < 6; step++) await button(page, "Zoom in").click();
  await expect(fold).toHaveCount(0);
  // The legend lists the fold while there is one, in view or not.
  await expect(page.locator(".diagram [data-symbol=fold]")).toHaveCount(0);
  await button(page, "Show the whole").click();
  await expect(fold).toHaveCount(1);
});
