// The screen around the diagram: its room, the grid, messages and the keyboard.
import {
  acceptPreview,
  button,
  cell,
  download,
  expect,
  expectFigure,
  expectUnscrolled,
  FEEDER,
  FEEDER_SAIDI,
  open,
  openFeeder,
  paste,
  seriousProblems,
  test,
  type,
  upload,
} from "./fixtures.js";

const WHOLLY = { ratio: 1 };
const saidi = (page) => page.locator("[data-figure=saidi_min]");
const scrollToEnd = (page) =>
  page.locator(".results").evaluate((it) => it.scrollTo(0, it.scrollHeight));

async function pressAll(page, keys) {
  for (const key of keys) await page.keyboard.press(key);
}

for (const locale of ["en-GB", "uk-UA"]) {
  test.describe(locale, () => {
    test.use({ locale });

    test("the diagram and SAIDI are in view, and folding the inputs makes room", async ({
      page,
      site,
    }) => {
      await open(page, site.url);
      await expect(page.locator(".diagram")).toBeInViewport(WHOLLY);
      await expect(page.locator(".notes .note").first()).toBeHidden();
      await page.locator(".fold").click();
      await expect(page.locator(".inputs")).toBeHidden();
      await expect(page.locator(".diagram")).toBeInViewport(WHOLLY);
      const { width, height } = await page.locator(".stage").boundingBox();
      expect(width).toBeGreaterThanOrEqual(1100);
      expect(height).toBeGreaterThanOrEqual(480);
      expect(await seriousProblems(page)).toEqual([]);
      await expectUnscrolled(page);
      await page.locator(".results").evaluate((it) => it.scrollTo(0, 400));
      await expect(saidi(page)).toBeInViewport(WHOLLY);
    });
  });
}

test("the rest of the answer is a click away, and is printed", async ({ page, site }) => {
  await open(page, site.url);
  const length = page.locator("[data-figure=length_km]");
  await expect(length).toBeHidden();
  await button(page, "More").click();
  await expect(length).toBeVisible();
  await button(page, "Less").click();
  await page.emulateMedia({ media: "print" });
  await expect(length).toBeVisible();
  await expect(page.locator(".stage svg").first()).toBeVisible();
});

test("an error stays in sight, and its link unfolds the inputs", async ({ page, site }) => {
  await openFeeder(page, site);
  await type(page, 2, 3, "four");
  await button(page, "Hide the inputs").click();
  const link = button(page, "Sections, row 3, Length");
  await expect(link).toBeInViewport(WHOLLY);
  await scrollToEnd(page);
  await expect(link).toBeInViewport(WHOLLY);
  await link.click();
  await expect(page.locator(".typing")).toBeFocused();
  await page.keyboard.type("4\n");
  await expectFigure(page, "saidi_min", FEEDER_SAIDI);
});

test("a warning is counted, dismissed and brought back", async ({ page, site }) => {
  await open(page, site.url);
  await paste(page, "from\tto\tlength_km\tcustomers\tstatus\nS\tA\t2\t10\tsoon\n");
  await acceptPreview(page);
  const warnings = page.locator(".warnings");
  await expect(warnings.locator("summary")).toHaveText("1 warning");
  await button(warnings, "Dismiss").click();
  await expect(warnings).toBeHidden();
  await button(page, "Show dismissed (1)").click();
  await expect(warnings).toContainText("soon");
});

test("rows typed with Tab and Enter make a clean table in a new study", async ({ page, site }) => {
  await openFeeder(page, site);
  await button(page, "New study").click();
  await expect(button(page, "Back to the previous study")).toBeVisible();
  await cell(page, 1, 0).click();
  for (const row of FEEDER.replace(/\ba\tS/, "a\tNorth").trim().split("\n").slice(1)) {
    for (const [column, text] of row.split("\t").entries()) {
      if (column > 0) await page.keyboard.press("Tab");
      await page.keyboard.type(text);
    }
    await page.keyboard.press("Enter");
  }
  await expectFigure(page, "saidi_min", FEEDER_SAIDI);
  await expect(page.locator(".study-name")).toHaveAttribute("placeholder", "North");
  expect((await download(page, button(page, "Save"))).name).toBe("North.gridrel.json");
  await page.keyboard.press("End");
  await page.locator(".grid").evaluate((it) => it.scrollTo(it.scrollWidth, 0));
  await expect(page.locator(".grid [aria-rowindex='2'] .number")).toBeInViewport(WHOLLY);
  await expectUnscrolled(page);
  await button(page, "Open").click();
  await expect(page.locator(".recent b")).toHaveText(["North", "S"]);
});

test("the grid and the diagram share one selection", async ({ page, site }) => {
  await open(page, site.url);
  const rows = Array.from({ length: 30 }, (_, n) => `s${n},N${n},N${n + 1},0.1,1`);
  await upload(page, { "Long line.csv": ["id,from,to,length_km,customers", ...rows].join("\n") });
  await expectFigure(page, "customers", 30);
  await expect(page.locator(".study-name")).toHaveValue("Long line");
  await cell(page, 2, 3).click();
  await expect(page.locator(".inspector")).toContainText("Section s1 ");
  await expect(page.locator(".typing")).toBeFocused();
  await page.getByRole("button", { name: "Show the whole" }).click();
  await page.locator("[data-section=s28]").click();
  await expect(page.locator(".typing")).toHaveAttribute("aria-label", "length_km, row 30");
  await expect(page.locator(".picked")).toBeInViewport();
  await expect(page.locator(".typing")).not.toBeFocused();
  await expectUnscrolled(page);
});

test("the diagram is two keys away, and lists are single tab stops", async ({ page, site }) => {
  await open(page, site.url);
  await pressAll(page, ["Tab", "Enter"]);
  await expect(page.getByRole("application")).toBeFocused();
  await expectUnscrolled(page);
  await page.locator("nav [aria-current]").focus();
  await page.keyboard.press("ArrowDown");
  await expect(page.locator("nav [href='#placement']")).toBeFocused();
  await page.keyboard.press("Tab");
  await expect(page.locator("nav :focus")).toHaveCount(0);
  await button(page, "Sections (66)").focus();
  await pressAll(page, ["Tab", "Tab"]);
  await expect(page.locator(".typing")).toBeFocused();
  await page.keyboard.press("Tab");
  await expect(button(page, "Insert row")).toBeFocused();
  await cell(page, 1, 0).click();
  await pressAll(page, ["Tab", "Escape", "Tab"]);
  await expect(button(page, "Insert row")).toBeFocused();
});

test("the Layouts tab counts layouts", async ({ page, site }) => {
  await open(page, site.url);
  await upload(page, {
    "sections.tsv": FEEDER,
    "layouts.csv": "layout,element,device\ntwo,b,recloser\ntwo,c,recloser\none,c,fuse",
  });
  await expect(button(page, "Layouts (2)")).toBeVisible();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 } });

  test("the answer and the diagram come first, and an error is seen from the table", async ({
    page,
    site,
  }) => {
    await openFeeder(page, site);
    await expect(saidi(page)).toBeInViewport(WHOLLY);
    await expect(page.locator(".stage")).toBeInViewport({ ratio: 0.8 });
    await type(page, 2, 3, "four");
    await expect(page.locator(".refusal")).toBeInViewport(WHOLLY);
  });
});
