// The page speaks plainly: one answer, in the reader's language, with no flag or raw key.
import {
  ANALYSES,
  button,
  cell,
  expect,
  expectFigure,
  FEEDER,
  open,
  seriousProblems,
  settled,
  shareLink,
  test,
  upload,
} from "./fixtures.js";

const WHOLLY = { ratio: 1 };

/** Indices, file formats, keys of the keyboard, symbols in formulas, and names. */
const INTERNATIONAL = new Set(
  `gridrel English SAIDI SAIFI CAIDI CAIFI MAIFI ASAI ENS CEMI CELID IEEE RBTS NIST CSV SVG PNG HTML
  XLSX Excel Ctrl Shift Enter Esc Delete LINESTRING MTTF AIC exp max min lim cos det`.split(/\s+/),
);

/** All that the page says: its visible text, its lists' options, and its titles and labels. */
function wording(page) {
  return page.evaluate(() => {
    const texts = [document.title, document.querySelector("#app").innerText];
    for (const element of document.querySelectorAll("#app *")) {
      for (const name of ["title", "aria-label", "placeholder", "label"])
        texts.push(element.getAttribute(name) ?? "");
      if (element.matches("option, svg text, svg title")) texts.push(element.textContent);
      if (element.matches(".setting input")) texts.push(element.value);
    }
    return texts.flatMap((text) => text.split("\n"));
  });
}

function faultsIn(line, isUkrainian) {
  const faults = line.match(/(?<![\w-])--[a-z][\w-]*|\b[a-z]{2,}\d*(?:_[a-z\d]+)+\b/g) ?? [];
  if (isUkrainian) {
    const words = line.replace(/збірка \w+/, "").match(/[A-Za-z]{3,}/g) ?? [];
    faults.push(...words.filter((word) => !INTERNATIONAL.has(word)));
  }
  return faults.map((fault) => `${fault} in “${line.slice(0, 120)}”`);
}

async function unfoldAll(page) {
  const more = page.locator(".more:visible");
  if (await more.count()) await more.click();
  await page.locator("details").evaluateAll((all) => all.forEach((it) => (it.open = true)));
  for (const chart of await page.locator("[data-chart]").all())
    await expect(chart.locator("svg[role=img]").first()).toBeVisible();
}

async function expectOneAnswer(page) {
  await expect(page.locator(".minor [data-figure]:visible")).toHaveCount(0);
  const shown = await page.locator(".report > [data-chart]").count();
  // Two charts, and perhaps a picture of the network.
  expect(shown).toBeLessThanOrEqual(3);
  await expect(page.locator(".more-charts [data-chart]:visible")).toHaveCount(0);
}

/** What is cut off, or scrolls, though it should be seen whole. */
const cutOff = (page, selector) =>
  page.locator(selector).evaluateAll((all) => {
    const isCut = (it) =>
      it.scrollHeight > it.clientHeight + 1 || it.scrollWidth > it.clientWidth + 1;
    return all.filter(isCut).map((it) => it.textContent);
  });

/** The headings of the result table's columns that hold nothing. */
const emptyColumns = (page) =>
  page.locator(".tables").evaluate((card) => {
    const rows = [...card.querySelectorAll("tbody tr")];
    const isWhole = rows.length > 0 && !card.querySelector("button.icon");
    const isEmpty = (_, column) => rows.every((row) => /^—?$/.test(row.cells[column].innerText));
    const headings = [...card.querySelectorAll("th")].map((it) => it.innerText);
    return isWhole ? headings.filter(isEmpty) : [];
  });

for (const locale of ["en-GB", "uk-UA"]) {
  test.describe(locale, () => {
    test.use({ locale });

    test("every analysis gives one answer, with no flag, raw key or foreign word", async ({
      page,
      site,
    }) => {
      test.slow();
      const faults = new Set();
      for (const analysis of ANALYSES) {
        await open(page, `${site.url}#${analysis}`);
        const name = await page.locator("h1").textContent();
        await expect(page.locator("nav [aria-current] b")).toHaveText(name);
        await expectOneAnswer(page);
        expect(await cutOff(page, ".side-bar, .answer, .merged.cell"), analysis).toEqual([]);
        await unfoldAll(page);
        const read = async () => {
          for (const line of await wording(page))
            for (const fault of faultsIn(line, locale === "uk-UA"))
              faults.add(`${analysis}: ${fault}`);
        };
        await read();
        for (const tab of await page.locator(":is(.inputs, .tables) > .tabs button").all()) {
          await tab.dispatchEvent("click");
          await expect(tab).toHaveAttribute("aria-pressed", "true");
          expect(await emptyColumns(page), analysis).toEqual([]);
          await read();
        }
      }
      expect([...faults]).toEqual([]);
    });
  });
}

test("the grid has labels, an example follows the language, and money has its currency", async ({
  page,
  site,
}) => {
  await open(page, site.url);
  await expect(cell(page, 0, 5)).toHaveText("Load, kW");
  await expect(cell(page, 1, 4)).toBeInViewport(WHOLLY);
  await page.getByRole("combobox", { name: "Language" }).selectOption("uk");
  await expect(cell(page, 1, 1)).toHaveText("ПС-35/10");
  await expect(cell(page, 1, 3)).toHaveText("0,94");
  await expect(cell(page, 1, 4)).toBeInViewport(WHOLLY);
  await settled(page);
  await page.getByRole("combobox", { name: "Мова" }).selectOption("en");
  await expect(cell(page, 1, 1)).toHaveText("SS-35/10");
  await upload(page, { "sections.tsv": FEEDER });
  await expect(cell(page, 0, 5)).toHaveText("load_kw");

  await open(page, `${site.url}#risk`);
  await page.locator("#setting-currency").fill("EUR");
  for (const part of [".figures:not(.minor)", ".tables thead", ".grid .head"])
    await expect(page.locator(part)).toContainText("EUR");
  await expect(page.locator("[for=setting-life_cost]")).toContainText("EUR");

  await open(page, `${site.url}#thermal`);
  const lesser = page.locator(".minor [data-figure]").first();
  await expect(lesser).toBeAttached();
  await expect(lesser).toBeHidden();
  await button(page, "More").click();
  await expect(lesser).toBeVisible();
  expect(await seriousProblems(page)).toEqual([]);
});

test("a message's button sets a setting, or leads to the column that it asks for", async ({
  page,
  site,
}) => {
  await open(page, site.url);
  await upload(page, {
    "sections.csv": "from,to,length_km,customers\nS,A,2,10",
    "settings.csv": "key,value\nsimulate_years,100",
  });
  await page.locator("[data-code=few_years] .fix").click();
  await expect(page.locator("#setting-simulate_years")).toHaveValue("10000");
  await expect(page.locator("[data-code=few_years]")).toHaveCount(0);
  await page.locator(".notes:not(.warnings) > summary").click();
  expect(await cutOff(page, ".notes > .messages")).toEqual([]);
  await button(page, "Fill in the column “Load, kW”…").click();
  await expect(page.locator(".typing")).toBeFocused();
  await expect(cell(page, 0, 4)).toHaveText("Load, kW");
  await page.keyboard.type("5\n");
  await expectFigure(page, "load_kw", 5);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, locale: "uk-UA" });

  test("the answer is on the first screen, and the inputs are a tap away", async ({
    page,
    site,
  }) => {
    const expectAnswerFirst = async (what) => {
      await expect(page.locator(".answer"), what).toBeInViewport(WHOLLY);
      await expect(page.locator("[data-figure]").first(), what).toBeInViewport(WHOLLY);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), what).toBe(390);
    };
    for (const analysis of ANALYSES) {
      await open(page, `${site.url}#${analysis}`);
      await expectAnswerFirst(analysis);
    }
    await expect(page.locator("nav option:checked")).toContainText(
      await page.locator("h1").textContent(),
    );
    await page.locator(".to-inputs").click();
    await expect(page.locator(".grid")).toBeInViewport(WHOLLY);
    for (const table of [".grid", ".scrolling"])
      await expect(page.locator(table)).toHaveCSS("background-attachment", /local.*scroll/);

    await page.getByRole("combobox", { name: "Мова" }).selectOption("en");
    const link = await shareLink(page);
    await page.goto("about:blank");
    await open(page, site.url + new URL(link).hash);
    await expectAnswerFirst("a link");
  });
});
