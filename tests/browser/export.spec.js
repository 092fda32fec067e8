import {
  button,
  download,
  expect,
  expectFigure,
  exported,
  figure,
  open,
  test,
  upload,
} from "./fixtures.js";

const TAG = "<img src=x onerror=alert(1)>";
const HOSTILE = `id,from,to,length_km,customers\n${TAG},S,${TAG},1,5\n=1+1,${TAG},=1+1,2,5\n`;

test("a user's text stays text in the page, charts, diagram, report and spreadsheets", async ({
  page,
  site,
  context,
}) => {
  await open(page, site.url);
  await upload(page, { "sections.csv": HOSTILE });
  await expectFigure(page, "customers", 10);
  const saidi = await figure(page, "saidi_min");
  await button(page, "Load points").click();
  for (const part of [".grid", ".diagram", "[data-chart=sections]", ".tables"])
    await expect(page.locator(part)).toContainText(TAG);
  await expect(page.locator("img")).toHaveCount(0);

  const csv = await download(page, page.locator(".tables").getByRole("button", { name: "CSV" }));
  expect(String(csv.bytes)).toContain("\n'=1+1,");
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.locator(".tables").getByRole("button", { name: "Copy" }).click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toContain("\n'=1+1\t");
  const svg = await download(page, page.locator(".diagram").getByRole("button", { name: "SVG" }));
  const parsed = (text) =>
    [...new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("img, parsererror")]
      .length;
  expect(await page.evaluate(parsed, String(svg.bytes))).toBe(0);

  const report = await context.newPage();
  await report.setContent(String((await exported(page, /^Report/)).bytes));
  await expect(report.locator("body")).toContainText(TAG);
  await expect(report.locator("img, script")).toHaveCount(0);
  const pictures = await page.locator("[data-chart]").count();
  expect(pictures).toBeGreaterThan(2);
  await expect(report.locator("figure svg[role=img]")).toHaveCount(pictures);

  // Had the name become a formula, it would come back as its value.
  const workbook = await exported(page, /^Workbook/);
  await page.getByRole("combobox", { name: "Examples" }).selectOption("f11");
  await upload(page, { [workbook.name]: workbook.bytes });
  await expectFigure(page, "saidi_min", saidi);
  await expect(page.locator(".grid")).toContainText("=1+1");
});

test("charts and the diagram download as PNG", async ({ page, site }) => {
  await open(page, site.url);
  for (const chart of ["diagram", "layouts"]) {
    const { bytes } = await download(
      page,
      page.locator(`[data-chart=${chart}]`).getByRole("button", { name: "PNG" }),
    );
    expect([
      String(bytes.subarray(1, 4)),
      bytes.readUInt32BE(16) > 1000,
      bytes.length > 10_000,
    ]).toEqual(["PNG", true, true]);
  }
});

test.describe("in a Ukrainian browser", () => {
  test.use({ locale: "uk-UA" });

  test("the page is Ukrainian, with decimal commas, until the user switches", async ({
    page,
    site,
  }) => {
    await open(page, site.url);
    await expect(page.locator("html")).toHaveAttribute("lang", "uk");
    await expect(page.locator("[data-figure=saifi]")).toHaveText("3,41");
    await expect(page.locator("[data-chart=layouts]")).toContainText("SAIDI за варіантами");
    await page.getByRole("combobox", { name: "Мова" }).selectOption("en");
    await expect(page.locator("[data-figure=saifi]")).toHaveText("3.41");
    await page.reload();
    await expect(button(page, "Share")).toBeVisible();
  });
});
