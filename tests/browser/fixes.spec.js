// The buttons on messages, and what can be done with a study that is refused.
import {
  acceptPreview,
  button,
  cell,
  download,
  expect,
  expectFigure,
  exported,
  FEEDER,
  open,
  openFeeder,
  paste,
  test,
  type,
  upload,
} from "./fixtures.js";

const RING = `${FEEDER}d (--open)\tS\tC\t1\t0\t0\n`;

test("a loop is opened with a button, as one step of undo, and no flag is named", async ({
  page,
  site,
}) => {
  await open(page, site.url);
  await paste(page, RING);
  const message = page.locator("[data-code=loop]");
  await expect(message).toContainText("makes it a tie.");
  await expect(message).toContainText("d (--open)");
  await page.getByText("other ways to correct this").click();
  await button(page, "Make “d (--open)” a tie").click();
  await expectFigure(page, "length_km", 12);
  await expect(page.locator(".results")).toBeFocused();
  await page.keyboard.press("Control+z");
  await expect(page.locator(".tangle")).toBeVisible();
  await expect(button(page, "Undo (Ctrl+Z)")).toBeDisabled();
});

test("skipped rows are told beside the result, and the setting is folded away", async ({
  page,
  site,
}) => {
  await openFeeder(page, site);
  await expect(page.getByLabel("Skip bad rows")).toBeHidden();
  await type(page, 3, 3, "six");
  await button(page, "Skip 1 row").click();
  await expectFigure(page, "length_km", 6);
  await expect(page.locator(".skipped")).toBeInViewport();
  await page.locator("summary", { hasText: "Rows with errors" }).click();
  await expect(page.getByLabel("Skip bad rows")).toHaveValue("yes");
  await button(page, "Do not skip").click();
  await expect(page.locator(".refusal")).toContainText("“six” is not a number");
});

test("a refused study is saved and exported, and comes back whole", async ({ page, site }) => {
  await open(page, site.url);
  await paste(page, `${FEEDER}d\tS\tC\t1\t0\t0\n`);
  await expect(page.locator(".refusal")).toBeVisible();
  const table = await download(page, button(page, "CSV"));
  expect(String(table.bytes)).toContain("d,S,C,1");
  const report = String((await exported(page, /^Report/)).bytes);
  expect(report).toContain("makes it a tie.");
  expect(report).not.toContain("(--");
  const files = [await download(page, button(page, "Save")), await exported(page, /^Workbook/)];
  for (const file of files) {
    await page.getByRole("combobox", { name: "Examples" }).selectOption("f11");
    await upload(page, { [file.name]: file.bytes });
    await button(page, "Open here: d").click();
    await expectFigure(page, "length_km", 12);
  }
});

test("a column that is not used is put to use with a button", async ({ page, site }) => {
  await open(page, site.url);
  await paste(page, "from\tto\tlength_km\tcustomers\tLoad at peak\nS\tA\t2\t10\t70\n");
  await acceptPreview(page);
  await button(page, "Use as “Load, kW”").click();
  await expectFigure(page, "load_kw", 70);
});

test("cells copied in Ukrainian have decimal commas, and names keep their points", async ({
  page,
  site,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await open(page, site.url);
  await paste(page, "from\tto\tlength_km\tcustomers\nS\t1.1\t2.5\t10\n");
  await page.getByRole("combobox", { name: "Language" }).selectOption("uk");
  await button(page.locator(".inputs"), "Копіювати").click();
  await expect.poll(clipboard).toContain("S\t1.1\t2,5\t10");
  await cell(page, 1, 2).click();
  await page.keyboard.press("Control+c");
  await expect.poll(clipboard).toMatch(/^2,5\s*$/);
});
