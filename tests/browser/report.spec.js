// The printed report, and the guide that comes with the page.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

import { button, download, expect, expectFigure, open, test, upload } from "./fixtures.js";

// Every section has a load, which makes the longest tables.
const section = (_, at) => `s${at},n${at - Math.min(at, at % 3)},n${at + 1},1.5,10,20`;
const FILES = {
  "sections.csv": ["id,from,to,length_km,customers,load_kw", ...Array.from({ length: 25 }, section)]
    .join("\n"),
  "ties.csv": "id,from,to\nreserve,n25,",
  "layouts.csv": "layout,element,device\none,s8,recloser\ntwo,s8,recloser\ntwo,s17,recloser",
};

const pagesOf = async (page) =>
  (await page.pdf({ preferCSSPageSize: true })).toString("latin1").match(/\/Type \/Page\b/g).length;

for (const [locale, words] of Object.entries({
  "en-GB": { export: "Export", author: "Prepared by", report: /^Report/, date: "2031-03-04" },
  "uk-UA": { export: "Експорт", author: "Виконавець", report: /^Звіт/, date: "04.03.2031" },
})) {
  test.describe(locale, () => {
    test.use({ locale, timezoneId: "Europe/Kyiv" });

    test("a feeder of 25 rows prints on three pages, with its author and date", async ({
      page,
      site,
      context,
    }) => {
      await open(page, site.url);
      await upload(page, FILES);
      await expectFigure(page, "customers", 250);
      // In Kyiv it is the next day.
      await page.clock.setFixedTime("2031-03-03T23:30:00Z");
      await button(page, words.export).click();
      await page.getByRole("textbox", { name: words.author }).fill("Planning");
      const file = await download(page, page.getByRole("button", { name: words.report }));
      const report = await context.newPage();
      await report.setContent(String(file.bytes));
      await expect(report.locator(".byline dd")).toHaveText(["Planning", words.date, "", ""]);
      expect(await pagesOf(report)).toBeLessThanOrEqual(3);
    });
  });
}

async function expectGuide(page, name, language) {
  const [guide] = await Promise.all([
    page.context().waitForEvent("page"),
    page.getByRole("link", { name, exact: true }).click(),
  ]);
  await expect(guide.locator("html")).toHaveAttribute("lang", language);
  const widths = () => guide.locator("img").evaluateAll((all) => all.map((it) => it.naturalWidth));
  await expect.poll(async () => (await widths()).filter(Boolean).length).toBeGreaterThan(3);
  await guide.close();
}

test("the guide opens in both languages with the network off", async ({ page, site }) => {
  await open(page, site.url);
  await expect(page.getByText("Ready to work offline.")).toBeVisible();
  site.stop();
  await expectGuide(page, "Guide", "en");
  await open(page, pathToFileURL(resolve("pkg/gridrel.html")).href);
  await page.getByRole("combobox", { name: "Language" }).selectOption("uk");
  await expectGuide(page, "Посібник", "uk");
});
