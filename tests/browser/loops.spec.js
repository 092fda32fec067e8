// Loops and islands are drawn, and mended from their picture, with no scrolling.
import {
  button,
  cell,
  expect,
  expectFigure,
  expectUnscrolled,
  FEEDER,
  open,
  openFeeder,
  paste,
  seriousProblems,
  test,
  type,
} from "./fixtures.js";

const picture = (page) => page.locator(".tangle");
const openers = (page) => page.getByRole("button", { name: /^Open here/ });

async function press(page, name) {
  await expect(button(page, name)).toBeInViewport({ ratio: 1 });
  await button(page, name).click();
}

test.beforeEach(({ page, site }) => open(page, site.url));
test.afterEach(({ page }) => expectUnscrolled(page));

test("loops are opened from their picture one after another, and keep their rows", async ({
  page,
}) => {
  await paste(page, `${FEEDER}d\tS\tC\t1\t0\t0\ne\tC\tE\t1\t0\t0\nf\tC\tE\t3\t0\t0\n`);
  await expect(picture(page)).toContainText("The network has 2 loops");
  await expect(openers(page).locator("small")).toHaveText(["a", "b", "c", "d"]);
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    expect(await seriousProblems(page)).toEqual([]);
  }
  await press(page, "Open here: d");
  await expect(picture(page)).toContainText("The network has a loop");
  await expect(openers(page).locator("small")).toHaveText(["e", "f"]);
  for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await expectFigure(page, "length_km", 13);
  await expect(cell(page, 6, 3)).toHaveText("3");
  await expect(cell(page, 6, 6)).toHaveText("open");
  await page.keyboard.press("Control+z");
  await expect(openers(page)).toHaveCount(2);
});

test("a loop that an edit closes takes the place of the result", async ({ page, site }) => {
  await openFeeder(page, site);
  await type(page, 3, 2, "A");
  await expect(page.locator(".stage")).toBeHidden();
  await press(page, "Open here: c");
  await expectFigure(page, "length_km", 6);
});

test("an island is joined to a node that is clicked, or named", async ({ page }) => {
  await paste(page, `${FEEDER}x\tFar\tEnd\t2\t5\t5\n`);
  await expect(picture(page)).toContainText("joined to no source");
  expect(await seriousProblems(page)).toEqual([]);
  await press(page, "Join to B");
  await expectFigure(page, "length_km", 14);
  await expect(cell(page, 5, 1)).toHaveText("B");
  await page.keyboard.press("Control+z");
  await press(page, "Join to…");
  await page.keyboard.type("End\n");
  await expect(picture(page)).toContainText("“End” is in the island itself");
  await page.getByLabel("The node that feeds it").fill("c");
  await page.keyboard.press("Enter");
  await expectFigure(page, "customers", 45);
  await expect(cell(page, 5, 1)).toHaveText("C");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("a loop is opened with a tap", async ({ page }) => {
    await paste(page, `${FEEDER}d\tS\tC\t1\t0\t0\n`);
    await button(page, "Open here: d").tap();
    await expectFigure(page, "length_km", 12);
  });
});
